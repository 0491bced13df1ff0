/** One line of the report. Unless all is well, `text` ends with the remedy. */
export interface Finding {
  level: 'ok' | 'warn' | 'FAIL';
  text: string;
}

export const ok = (text: string): Finding => ({ level: 'ok', text });
/** Sagather runs, but not as well or as safely as it could. */
export const warn = (text: string): Finding => ({ level: 'warn', text });
export const fail = (text: string): Finding => ({ level: 'FAIL', text });

export const sentence = (text: string): string => `${text.trim().replace(/\.$/, '')}.`;
