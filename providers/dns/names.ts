/** A name in a record may hold any bytes. Those outside printable ASCII are written `\DDD`, as in a zone file. */
export function printableName(name: string): string {
  const escape = (byte: number): string => `\\${String(byte).padStart(3, '0')}`;
  return name.replace(/[^!-[\]-~]+/g, (run) => Array.from(Buffer.from(run), escape).join('')).toLowerCase();
}
