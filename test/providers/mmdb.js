const TYPES = { string: 2, double: 3, uint32: 6, map: 7, array: 11 };
const SHORT_SIZE = 29;

function typed(type, size, ...body) {
  const first = (type > 7 ? 0 : type << 5) | Math.min(size, SHORT_SIZE);
  const head = [first, ...(type > 7 ? [type - 7] : []), ...(size >= SHORT_SIZE ? [size - SHORT_SIZE] : [])];
  return Buffer.concat([Buffer.from(head), ...body]);
}

function encode(value) {
  if (typeof value === 'string') return typed(TYPES.string, Buffer.byteLength(value), Buffer.from(value));
  if (Array.isArray(value)) return typed(TYPES.array, value.length, ...value.map(encode));
  if (typeof value === 'object') {
    return typed(TYPES.map, Object.keys(value).length, ...Object.entries(value).flat().map(encode));
  }
  const whole = Number.isInteger(value);
  const bytes = Buffer.alloc(whole ? 4 : 8);
  bytes[whole ? 'writeUInt32BE' : 'writeDoubleBE'](value);
  return typed(whole ? TYPES.uint32 : TYPES.double, bytes.length, bytes);
}

/**
 * An MMDB file that holds one record, for the network of `family` whose leading bytes are `network`, and for the
 * IPv6 network `alsoIPv6`.
 */
export function mmdb({ ipVersion, family = 4, network, alsoIPv6, record, builtAt = '2026-01-02T00:00:00Z' }) {
  const networks = [
    [...Array(ipVersion > family ? 12 : 0).fill(0), ...network],
    ...(alsoIPv6 ? [alsoIPv6] : []),
  ];
  const branches = [[]];
  for (const bytes of networks) {
    const bits = bytes.flatMap((byte) => [...byte.toString(2).padStart(8, '0')].map(Number));
    let node = 0;
    for (const bit of bits.slice(0, -1)) node = branches[node][bit] ??= branches.push([]) - 1;
    branches[node][bits.at(-1)] = 'record';
  }
  const nodes = branches.length;
  const tree = Buffer.alloc(nodes * 6);
  branches.forEach((next, node) => {
    for (const bit of [0, 1])
      tree.writeUIntBE(next[bit] === 'record' ? nodes + 16 : (next[bit] ?? nodes), node * 6 + bit * 3, 3);
  });
  const metadata = {
    binary_format_major_version: 2,
    binary_format_minor_version: 0,
    build_epoch: Date.parse(builtAt) / 1000,
    database_type: 'Test',
    ip_version: ipVersion,
    node_count: nodes,
    record_size: 24,
  };
  const marker = Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1');
  return Buffer.concat([tree, Buffer.alloc(16), encode(record), marker, encode(metadata)]);
}
