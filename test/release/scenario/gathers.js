/** Gathers in every status, one of them restarted. */
export function createGathers({ call, read, readLast, reach, world }) {
  async function open(id, terms = {}) {
    const path = `/api/gathers/${id}`;
    await call('PUT', path, { context: { report: id }, ...terms });
    await call('POST', `${path}/parts`, { parts: ['a', 'b'] });
    await call('POST', `${path}/gather`, { parts: [{ id: 'a', result: { pages: 3 } }] });
    read(path, `${path}/parts`);
    return path;
  }
  async function closed(id, terms) {
    const path = await open(id, terms);
    await call('POST', `${path}/close`, {});
    return path;
  }
  const settle = (path, outcome) => call('POST', `${path}/gather`, { parts: [{ id: 'b', ...outcome }] });

  return {
    async finished() {
      const completed = await closed('completed', { callbackUrl: world.receiver.url });
      const { completion } = await settle(completed, { result: null });
      await call('POST', `${completed}/completion/done`, { token: completion.token });
      await settle(await closed('completing'), { result: 1 });
      await settle(await closed('failed'), { error: 'Out of paper' });
      await call('DELETE', await open('aborted'));
      await reach(await open('late', { deadlineSeconds: 2 }), ({ status }) => status === 'TimedOut');
      read('/api/gathers');
    },

    async started() {
      await closed('closed', { deadlineSeconds: 86_400 });
      await call('PUT', await open('restarted'), { restart: true });
    },

    async notStarted() {
      const path = await open('open', { deadlineSeconds: 86_400 });
      readLast({ method: 'POST', path: `${path}/parts`, body: { parts: ['b', 'c'] } }, `${path}/parts`);
    },
  };
}
