import type { LineLayout } from '../layout.js';

const TIME = String.raw`(\d{4}-\d\d-\d\dT[\d:.]{8,18})`;
/** The port follows an IPv6 address with or without brackets. */
const CLIENT = String.raw`\[?([\da-f:.]{3,45})\]?:\d{1,5}`;
const FORMS = [
  // An Application Load Balancer's line starts with its type, and a Classic one's with the time.
  String.raw`(?:(?:https?|h2|grpcs|wss?) )?${TIME}Z [\w/.-]{1,200} ${CLIENT} \S{1,60} -?[\d.]+ -?[\d.]+ -?[\d.]+ `,
  // A Network Load Balancer names its listener too.
  String.raw`tls \d\.\d ${TIME}Z? [\w/.-]{1,200} \w{1,60} ${CLIENT} `,
  // The connection log gives the client's port and the listener's as fields.
  String.raw`${TIME}Z ([\da-f:.]{3,45}) \d{1,5} \d{1,5} (?:TLSv[\d.]+|-) `,
].map((form) => new RegExp(`^${form}`));

export const awsElb: LineLayout = {
  name: 'aws-elb',
  read(text) {
    for (const form of FORMS) {
      const [, time, subject] = form.exec(text) ?? [];
      if (subject !== undefined) return { subject, time: `${time ?? ''}Z` };
    }
    return undefined;
  },
};
