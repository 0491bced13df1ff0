import type { LineLayout } from '../layout.js';

const START = /^-?\d*,\d*,[^,]*,[^,]*,[^,]+,[^,]+,[a-z-]+,(?:in|out|unkn\(\d+\)),([46]),/;
const RULE = 'rule subrule anchor tracker interface reason action direction ipversion';
/** The fields that follow these depend on the protocol. */
const IPV4_FIELDS = `${RULE} tos ecn ttl id offset flags protoid proto length src dst`.split(' ');
const IPV6_FIELDS = `${RULE} class flowlabel hoplimit proto protoid length src dst`.split(' ');

function fields(text: string): Map<string, string> {
  const version = START.exec(text)?.[1];
  if (!version) return new Map();
  const names = version === '4' ? IPV4_FIELDS : IPV6_FIELDS;
  const values = text.split(',', names.length);
  return new Map(names.map((name, index) => [name, values[index] ?? '']));
}

/** The `filterlog` of pfSense and OPNsense. */
export const pfsense: LineLayout = {
  name: 'pfsense',
  programs: /^filterlog$/,
  fields,
  read(text) {
    const packet = fields(text);
    const subject = packet.get('src');
    // A line that was cut before the destination may have been cut inside the source.
    return subject && packet.get('dst') ? { subject, column: 'src' } : undefined;
  },
};
