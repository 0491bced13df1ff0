import { parse } from 'tldts';

/** Whether a clean domain name ends in a top-level domain that exists, unlike `jane.doe` or `index.html`. */
export const hasRealTld = (name: string): boolean =>
  parse(name, { extractHostname: false, validateHostname: false }).isIcann === true;
