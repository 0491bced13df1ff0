import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Batch } from '../../client/index.js';
import type { BlocklistFormat } from '../../domain/batch/blocklist.js';
import { counted } from '../../domain/words.js';
import { api, saveFile } from '../api.js';
import { useAction } from '../hooks.js';
import { Button, Card, Form, listOf, textOf } from '../parts/basics.js';
import { Problem } from '../parts/states.js';

const FORMATS: Record<BlocklistFormat, { label: string; extension: string }> = {
  cidr: { label: 'CIDRs, one a line', extension: 'txt' },
  nginx: { label: 'nginx', extension: 'conf' },
  nft: { label: 'nftables', extension: 'nft' },
  ipset: { label: 'ipset', extension: 'ipset' },
};

/** In every format, a block ends its line, and a note is a comment. */
const BLOCK = /\/\d+[;,]?$/gm;
const NOTE = /(?<=^# ).*/gm;

const describe = (blocklist: string): string =>
  [`It has ${counted(blocklist.match(BLOCK)?.length ?? 0, 'block')}.`, ...(blocklist.match(NOTE) ?? [])].join(
    ' ',
  );

export function Blocklist({ batch, where }: { batch: Batch; where: string[] }): VNode {
  const { batchId, services } = batch;
  const action = useAction();
  const [saved, setSaved] = useState('');
  // The file is fetched first, so that a refusal is shown here and is not saved as a blocklist.
  async function download(fields: FormData): Promise<void> {
    setSaved('');
    const format = textOf(fields, 'format') as BlocklistFormat;
    const except = listOf(fields, 'except');
    const response = await api.batches.download(batchId, {
      format,
      where,
      widen: textOf(fields, 'widen') || undefined,
      except: except.length > 0 ? except : undefined,
    });
    const file = await response.blob();
    const name = `blocklist-${batchId}.${FORMATS[format].extension}`;
    saveFile(name, file);
    setSaved(`Saved ${name}. ${describe(await file.text())}`);
  }
  return (
    <Card title="Blocklist">
      <p class="quiet">
        It blocks the addresses of {where.length > 0 ? 'the filtered rows' : 'all rows'}, but never private
        addresses or your proxies.
      </p>
      <Form action={action} submit={download}>
        <div class="row">
          <label>
            Format
            <select name="format">
              {Object.entries(FORMATS).map(([format, { label }]) => (
                <option value={format}>{label}</option>
              ))}
            </select>
          </label>
          <label>
            Widen to
            <select name="widen">
              <option value="">Only the address</option>
              <option value="/24">Its /24 (IPv6: /48)</option>
              {services.some(({ service }) => service === 'GeoIP') && (
                <option value="network">Its network</option>
              )}
            </select>
          </label>
          <label>
            Never block these CIDRs or lists
            <input
              name="except"
              placeholder="googlebot, 192.0.2.0/24"
              autocapitalize="off"
              spellcheck={false}
            />
          </label>
          <Button action={action}>
            {where.length > 0 ? 'Download filtered blocklist' : 'Download blocklist'}
          </Button>
        </div>
      </Form>
      <div class="quiet" role="status">
        {saved}
      </div>
      <Problem error={action.error} />
    </Card>
  );
}
