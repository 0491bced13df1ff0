import { Sagather } from 'sagather';

export const sagather = new Sagather({ url: process.env.SAGATHER_URL, apiKey: process.env.SAGATHER_API_KEY });

export const SUBSCRIPTION = ['squares', { topic: 'squares', patterns: ['part'], leaseMs: 5000 }];

/** Runs in whichever process brings the last part in, and in no other. */
export async function report({ title }, { id }) {
  let sum = 0;
  let cursor;
  do {
    const page = await sagather.gathers.parts(id, { cursor });
    sum += page.items.reduce((total, { result }) => total + result, 0);
    cursor = page.next;
  } while (cursor);
  console.log(`${title}: ${sum}`);
}
