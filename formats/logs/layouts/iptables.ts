import type { LineLayout } from '../layout.js';
import { ADDRESS, pattern } from '../patterns.js';

/**
 * The rule's prefix is the owner's text, and often runs into `IN=`. The first `SRC` is the packet's own, and a later
 * one belongs to the packet that an ICMP error quotes.
 */
const PACKET = pattern`^([^"]{0,200}?)(?:IN|OUT)=\S{0,32} (?:(?!SRC=)[A-Z]+=\S{0,256} +){0,12}SRC=${ADDRESS} DST=`;
/** Netfilter writes no words, so a line that goes on with some only quotes a packet. */
const WORDS = /"| (?!bytes\])[a-z]+(?: |$)/;
/** A whole line is offered here if its program has no layout, and that program's tag is no rule's prefix. */
const FOREIGN_PREFIX = /SRC=|\w\[\d+\]: /;
const PROXMOX_TIME = /^\d+ \d \S+ (\d\d\/\w{3}\/\d{4}:[\d:]{8} [+-]\d{4}) /;

/** Netfilter's packet log, which iptables, nftables, UFW and firewalld all write. */
export const iptables: LineLayout = {
  name: 'iptables',
  programs: /^(?:kernel|ulogd)$/,
  read(text) {
    const [head = '', prefix = '', subject] = (text.includes(' SRC=') && PACKET.exec(text)) || [];
    if (!subject || FOREIGN_PREFIX.test(prefix) || WORDS.test(text.slice(head.length))) return undefined;
    return { subject, column: 'SRC', time: PROXMOX_TIME.exec(prefix)?.[1] };
  },
};
