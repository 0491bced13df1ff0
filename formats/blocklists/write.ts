import { formatPrefix, type Prefix } from '../../domain/address-range.js';
import type { Blocklist, BlocklistFormat } from '../../domain/batch/blocklist.js';
import { nextTurn } from '../../domain/next-turn.js';

const LINES_PER_TURN = 2000;
/** Only a bound. It is the same in every file, because ipset refuses to create a set again with another. */
const IPSET_MAX_ELEMENTS = 2 ** 26;

const FAMILIES = [
  { set: 'v4', nftType: 'ipv4_addr', nftMatch: 'ip', ipsetFamily: 'inet' },
  { set: 'v6', nftType: 'ipv6_addr', nftMatch: 'ip6', ipsetFamily: 'inet6' },
];

const setOf = ({ bits }: Prefix): string => (bits === 32 ? 'v4' : 'v6');

type Writer = (blocks: Iterable<Prefix>) => Iterable<string>;

function* cidr(blocks: Iterable<Prefix>): Iterable<string> {
  for (const block of blocks) yield formatPrefix(block);
}

function* nginx(blocks: Iterable<Prefix>): Iterable<string> {
  for (const block of blocks) yield `deny ${formatPrefix(block)};`;
}

/** `nft -f` applies a file as one transaction, so the new table takes the old one's place without a gap. */
function* nft(blocks: Iterable<Prefix>): Iterable<string> {
  yield* ['add table inet sagather', 'delete table inet sagather', 'table inet sagather {'];
  for (const { set, nftType } of FAMILIES) yield `  set blocked_${set} { type ${nftType}; flags interval; }`;
  // The input hook would miss what is forwarded to containers.
  yield* ['  chain blocklist {', '    type filter hook prerouting priority -300; policy accept;'];
  for (const { set, nftMatch } of FAMILIES) yield `    ${nftMatch} saddr @blocked_${set} drop`;
  yield* ['  }', '}'];

  // nft refuses an empty list of elements, so a list is opened by its first block.
  let open: string | undefined;
  for (const block of blocks) {
    if (open !== setOf(block)) {
      if (open) yield '}';
      open = setOf(block);
      yield `add element inet sagather blocked_${open} {`;
    }
    yield `  ${formatPrefix(block)},`;
  }
  if (open) yield '}';
}

/** Fills new sets and swaps them in, since a set that a rule uses cannot be destroyed. */
function* ipset(blocks: Iterable<Prefix>): Iterable<string> {
  for (const { set, ipsetFamily } of FAMILIES) {
    for (const name of [`sagather-${set}`, `sagather-${set}-new`])
      yield `create ${name} hash:net family ${ipsetFamily} maxelem ${IPSET_MAX_ELEMENTS} -exist`;
    yield `flush sagather-${set}-new`;
  }
  for (const block of blocks) yield `add sagather-${setOf(block)}-new ${formatPrefix(block)}`;
  for (const { set } of FAMILIES)
    yield* [`swap sagather-${set}-new sagather-${set}`, `destroy sagather-${set}-new`];
}

const WRITERS: Record<BlocklistFormat, Writer> = { cidr, nginx, nft, ipset };

/** A blocklist's text, in pieces between which other work runs. `cidr` has no comments, so that any program reads it. */
export async function* writeBlocklist(
  format: BlocklistFormat,
  { blocks, notes }: Blocklist,
): AsyncGenerator<string> {
  let text = format === 'cidr' ? '' : notes.map((note) => `# ${note}\n`).join('');
  let lines = 0;
  for (const line of WRITERS[format](blocks)) {
    text += `${line}\n`;
    if (++lines % LINES_PER_TURN > 0) continue;
    yield text;
    text = '';
    await nextTurn();
  }
  yield text;
}
