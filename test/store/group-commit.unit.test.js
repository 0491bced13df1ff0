import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createGroupCommit } from '../../store/group-commit.js';

describe('a group commit', () => {
  /** The groups that form when all of `items` arrive at once. Each caller must get its own result. */
  async function groupsOf(items, options, keyOf = () => '') {
    const groups = [];
    const add = createGroupCommit(async (group) => (groups.push(group), group.map((item) => -item)), options);
    assert.deepEqual(
      await Promise.all(items.map((item) => add(item, keyOf(item)))),
      items.map((item) => -item),
    );
    return groups;
  }

  it('sends a lone item at once, and those behind it together', async () => {
    assert.deepEqual(await groupsOf([1, 2, 3, 4], { maxItems: 2 }), [[1], [2, 3], [4]]);
  });

  it('keeps keys apart', async () => {
    assert.deepEqual(await groupsOf([1, 2, 3, 4, 5], {}, (item) => item % 2), [[1], [2], [3, 5], [4]]);
  });

  it('bounds a group by its bytes, and sends a larger item alone', async () => {
    const bytes = { max: 5, of: (item) => item };
    assert.deepEqual(await groupsOf([1, 2, 3, 9, 4, 2], { bytes }), [[1], [2, 3], [9], [4], [2]]);
  });

  it('lets items gather first', async () => {
    assert.deepEqual(await groupsOf([1, 2, 3], { gather: nextTurn }), [[1, 2, 3]]);
  });

  it('fails those behind a failed group, but not those that come later', async () => {
    const add = createGroupCommit(async (group) => (group.includes(1) ? assert.fail('away') : group));
    await Promise.all([1, 2].map((item) => assert.rejects(add(item), /away/)));
    assert.equal(await add(3), 3);
  });
});
