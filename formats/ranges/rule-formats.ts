import type { Line } from '../file/text.js';
import type { Collector } from './collector.js';
import { parseName } from './name.js';
import { parseRange } from './range.js';

/** Reads a line if it is one of its format, and tells whether it was. */
type RuleReader = (line: Line) => boolean;

const NGINX_RULES = /^((?:(?:allow|deny)\s+[^\s;]+\s*;\s*)+)(?:#\s*(.*))?$/;
const IPSET_CREATE = /^create\s+(\S+)\s+(?:hash|bitmap|list):(.*)$/;
const IPSET_UPKEEP = /^(?:(?:flush|destroy)\s+\S+|swap\s+\S+\s+\S+)$/;
const IPSET_ADD = /^add\s+(\S+)\s+(\S+)(.*)$/;
const IPSET_COMMENT = /\scomment\s+"([^"]*)"/;
const HOSTS_ENTRY = /^(?:0\.0\.0\.0|127\.0\.0\.1)\s+([^#]+)(?:#\s*(.*))?$/;

const EXEMPTS = 'This exempts addresses, which a list cannot do.';

function nginxReader(list: Collector): RuleReader {
  return ({ line, text }) => {
    const [, rules, comment = ''] = NGINX_RULES.exec(text) ?? [];
    if (!rules) return false;
    list.formats.add('nginx');
    for (const [rule, verb, subject = ''] of rules.matchAll(/(allow|deny)\s+["']?([^\s;"']+)["']?\s*;/g)) {
      const range = parseRange(subject);
      if (verb === 'allow') list.reject(line, rule, EXEMPTS);
      else if (range) list.add(line, range, comment);
      else list.reject(line, rule, 'This denies no address or CIDR block.');
    }
    return true;
  };
}

function ipsetReader(list: Collector): RuleReader {
  /** The options of each set. With `netmask 24`, a saved address stands for its /24. */
  const sets = new Map<string, string>();

  function add({ line, text }: Line, set: string, member: string, rest: string): void {
    const [mask, length] = /\s(?:netmask (\d+)(?!\S)|(?:net|bit)mask )/.exec(sets.get(set) ?? '') ?? [];
    const range = parseRange(length ? `${member}/${length}` : member);
    if (/\snomatch\b/.test(rest.replace(IPSET_COMMENT, ''))) list.reject(line, text, EXEMPTS);
    else if (mask && !length) list.reject(line, text, 'Its set has a mask that is no prefix length.');
    else if (range) list.add(line, range, IPSET_COMMENT.exec(rest)?.[1] ?? set);
    else list.reject(line, text, 'Only members that are an address or a network alone can be read.');
  }

  return (line) => {
    const [, created, options = ''] = IPSET_CREATE.exec(line.text) ?? [];
    const [, set, member = '', rest = ''] = IPSET_ADD.exec(line.text) ?? [];
    if (created) sets.set(created, options);
    else if (set && (sets.has(set) || parseRange(member))) add(line, set, member, rest);
    else if (sets.size === 0 || !IPSET_UPKEEP.test(line.text)) return false;
    list.formats.add('ipset');
    return true;
  };
}

/** A hosts file blocks names by giving them an address that leads nowhere. */
function hostsReader(list: Collector): RuleReader {
  return ({ line, text }) => {
    const [, words, comment = ''] = HOSTS_ENTRY.exec(text) ?? [];
    const names = words?.trim().split(/\s+/) ?? [];
    if (!names.some(parseName)) return false;
    list.formats.add('hosts');
    for (const name of names) list.addText(line, name, comment);
    return true;
  };
}

/** Reads one file's lines of nginx, `ipset save` or a hosts file. */
export function ruleReader(list: Collector): RuleReader {
  const readers = [nginxReader(list), ipsetReader(list), hostsReader(list)];
  return (line) => readers.some((read) => read(line));
}
