import assert from 'node:assert/strict';
import { inScreenWords } from '../../console/words.js';

describe("the API's messages in the console", () => {
  for (const [message, shown] of [
    ['discountedPrice must be below price.', 'Discounted price must be below price.'],
    ['Name it with ?proxies= (--proxies).', 'Name it with “Your proxies”.'],
    ['It is no list. "sagather lists" shows and adds those.', 'It is no list.'],
    ['The cell "myName" at a.example/getStock is janeDoe@example.org.'],
  ])
    it(`shows: ${shown ?? message}`, () => assert.equal(inScreenWords(message), shown ?? message));
});
