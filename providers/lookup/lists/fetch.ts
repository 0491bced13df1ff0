import type { ListCopy, ListSource } from '../../../domain/list/list.js';
import { isSpamhaus, SPAMHAUS_CREDIT, SPAMHAUS_REFRESH_HOURS } from '../../../domain/list/presets.js';
import { readList } from '../../../formats/ranges/read.js';
import { HOUR } from '../../../domain/time.js';
import type { Documents } from '../provider.js';

/** Reads a list from its addresses. A file from Spamhaus serves every tenant and every PUT for a day. */
export async function fetchList(
  { url }: ListSource,
  documents: Documents,
  download: (url: string) => Promise<Buffer>,
): Promise<ListCopy> {
  async function fromSpamhaus(address: string): Promise<Buffer> {
    const kept = await documents.get(address);
    if (kept && Date.now() - kept.fetchedAt.getTime() < SPAMHAUS_REFRESH_HOURS * HOUR)
      return Buffer.from(kept.text, 'base64');
    const bytes = await download(address);
    await documents.put(address, bytes.toString('base64'));
    return bytes;
  }

  const addresses = [url].flat();
  const files = [];
  for (const address of addresses)
    files.push({ bytes: await (isSpamhaus(address) ? fromSpamhaus(address) : download(address)) });
  const copy = await readList(files, { unattended: true });
  if (addresses.some(isSpamhaus)) copy.report.credit ??= SPAMHAUS_CREDIT;
  return copy;
}
