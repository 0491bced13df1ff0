import type { LineLayout } from '../layout.js';

const START =
  /^\[(\w{3} \w{3} +\d\d? \d\d:\d\d:\d\d(?:\.\d{1,6})? \d{4})\] \[[\w:-]{1,60}\] (\[pid [^\]]{1,60}\] )?/;
/** The source file and the system's error may stand before the client. The message, which a visitor shapes, follows it. */
const CLIENT =
  /^(?:\w{1,40}\.c\(\d+\): )?(?:\((?:OS |EAI )?-?\d+\)[^:[]{1,200}: )?\[(?:client|remote) ([^\s\]]{1,64})\]/;

export const apacheError: LineLayout = {
  name: 'apache-error',
  read(text) {
    const start = START.exec(text);
    if (!start) return undefined;
    const client = CLIENT.exec(text.slice(start[0].length))?.[1];
    if (client === undefined) return 'skip';
    // Version 2.4, which also names the process, adds the port to the address without brackets.
    return { subject: start[2] ? client.replace(/(?<!:):\d+$/, '') : client, time: start[1] };
  },
};
