export const ADDRESS = { name: 'Goods inward', line1: '1 Main Street', city: 'Delft', country: 'NL' };

/** Users with addresses, and todo items that are open, completed and deleted. */
export async function writeRecords({ call, read, keys }) {
  const user = await call('POST', '/api/users', {
    username: 'Shopper',
    email: 'shopper@example.org',
    fullName: "Exämple O'Shopper",
  });
  await call(
    'POST',
    '/api/users',
    { username: 'other', email: 'other@example.org' },
    { 'x-api-key': keys.other },
  );
  const address = await call('POST', `/api/users/${user.id}/addresses`, ADDRESS);
  const todos = [];
  for (const title of ['open', 'completed', 'deleted'])
    todos.push(
      await call('POST', '/api/todoitems', { userId: user.id, title, description: 'One\nand "two"' }),
    );
  await call('PUT', `/api/todoitems/${todos[1].id}`, { isCompleted: true });
  await call('DELETE', `/api/todoitems/${todos[2].id}`);

  read('/api/users', `/api/users/${user.id}`, `/api/users/${user.id}/addresses`);
  read(`/api/users/${user.id}/addresses/${address.id}`, ...todos.map(({ id }) => `/api/todoitems/${id}`));
  read(`/api/todoitems/user/${user.id}`, `/api/todoitems/user/${user.id}?deleted=true`);
  read({ path: '/api/users', as: 'other' }, { path: `/api/users/${user.id}`, as: 'other' });
  read(
    { path: '/api/users', as: 'revoked' },
    { path: '/api/webhooks/secret/rotate', method: 'POST', as: 'other' },
  );
  return user;
}
