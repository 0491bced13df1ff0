const LISTS = '/api/lookup/lists';

/** A list from a file and one from a URL. */
export function createLists({ call, read, reach, expect, world }) {
  return {
    async finished() {
      await call('PUT', `${LISTS}/office`, '9.9.0.0/16 # head office\nnot a range\n', {
        'content-type': 'text/plain',
      });
      await call('PUT', `${LISTS}/published`, { url: `${world.services.origin}/list/ranges.txt` });
      const { statusUrl } = await call('POST', '/api/lookup', { target: '8.8.8.8', services: ['Lists'] });
      await reach(statusUrl, ({ completedAt }) => completedAt);
      read(LISTS, `${LISTS}/office`, statusUrl);
    },

    async notStarted() {
      const { statusUrl } = await call('POST', '/api/lookup', { target: '9.9.9.9', services: ['Lists'] });
      const matches = [{ list: 'office', range: '9.9.0.0/16', detail: 'head office' }];
      expect('a lookup in the stored lists', statusUrl, { results: [{ result: { matches } }] });
    },
  };
}
