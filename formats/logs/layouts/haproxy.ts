import type { LineLayout } from '../layout.js';

/** The port follows an IPv6 address without brackets. */
const REQUEST = /^([\da-f:.]{3,45}|unix):\d{1,5} \[(\d\d\/\w{3}\/\d{4}:\d\d:\d\d:\d\d(?:\.\d{3})?)\] /i;
const CONNECT = /^Connect from ([\da-f:.]{3,45}):\d{1,5} to \S+ \(\S+\/(?:HTTP|TCP)\)$/i;

/** HAProxy's HTTP, TCP, error and default formats. */
export const haproxy: LineLayout = {
  name: 'haproxy',
  read(text) {
    const [, subject, time] = REQUEST.exec(text) ?? CONNECT.exec(text) ?? [];
    return subject === 'unix' ? 'skip' : subject === undefined ? undefined : { subject, time };
  },
};
