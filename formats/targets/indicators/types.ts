const MAX_TYPE_LENGTH = 60;
const SIDE = '(?:c2|cc|cnc|network|malicious|src|dst|source|destination)?';
const HOST =
  '(?:ip(?:v[46])?(?:addr(?:ess)?|range|subnet|cidr)?|cidr|(?:sub)?domain(?:name)?|host(?:name)?|fqdn|url|c2|cc)';
const NETWORK = new RegExp(`^(?:xopencti|intel)?${SIDE}${HOST}${SIDE}(?:port|server)?(?:e?s)?$`);
const FILE =
  /^(?:file)?(?:hash)?(?:md5|sha\d+|imphash|ssdeep|tlsh|hash|file(?:name|path)?(?:name)?)(?:hash)?(?:es|s)?$/;
const OTHER_PART =
  /hash|sha\d|md5|file|path|mutex|registry|regkey|mail|whois|certificate|x509|useragent|command|wallet|coin|task|service|process|pipe|yara|sigma|snort|ja3|jarm|description|comment|reference|attachment|sample|vulnerab|account|password|payload|software|directory|artifact|autonomous|pattern/;
const OTHER = /^(?:link|text|note|port|asn?|cve|pdb|btc|xmr|tool|datetime|mac(?:addr(?:ess)?)?|username)$/;

/** A `path` is a URL that may lack its host. A `file` is a hash or a file's name. */
export type Role = 'network' | 'path' | 'file' | 'other' | undefined;

/** What an indicator of this type is, in the spellings of STIX, MISP and vendors' tables. */
export function roleOf(type: string): Role {
  if (type.length > MAX_TYPE_LENGTH) return undefined;
  const name = type.toLowerCase().replace(/[^a-z\d]/g, '');
  if (NETWORK.test(name)) return 'network';
  if (/^(?:ur[il]path|uri)s?$/.test(name)) return 'path';
  if (FILE.test(name)) return 'file';
  return OTHER.test(name) || OTHER_PART.test(name) ? 'other' : undefined;
}

/** The endings of files that are no top-level domain. */
const FILE_ENDING =
  /\.(?:exe|dll|sys|scr|cpl|ocx|msi|msix|msc|bat|cmd|ps1|psm1|vb[es]|jse?|wsf|hta|lnk|chm|jar|apk|dex|elf|bin|dat|tmp|log|ini|cfg|conf|config|db|txt|rtf|pdf|(?:doc|dot|xls|ppt)[xm]?|xll|rar|7z|gz|tgz|tar|iso|img|vhdx?|dmg|pkg|plist|dylib|ko|php|aspx?|ashx|jspx?|html?|xml|json|csv|png|jpe?g|gif|bmp|ico|svg|pdb|inf|reg|pyc|pyd|url|eml|pcap|bak|efi)$/i;
/** These endings are top-level domains too. */
const SHARED_ENDING = /^[^./:]+\.(?:zip|mov|py|sh|so|md|cab|one|java|pub)$/i;

export const isHash = (text: string): boolean =>
  /^(?:[a-f\d]{32}|[a-f\d]{40}|[a-f\d]{64}|[a-f\d]{128})$/i.test(text);
export const isFileName = (text: string): boolean => !text.includes('/') && FILE_ENDING.test(text);
export const mayBeFileName = (text: string): boolean => SHARED_ENDING.test(text);
