import type { RecordLayout } from '../layout.js';
import { entryOf } from '../record-entry.js';

/** The same name means different things to different providers: the DNS client's `IpAddress` is the machine's own. */
const SUBJECTS = new Map([
  ['Microsoft-Windows-Security-Auditing', ['IpAddress', 'ClientAddress', 'SourceAddress']],
  ['Microsoft-Windows-TerminalServices-LocalSessionManager', ['Address']],
  ['Microsoft-Windows-RemoteDesktopServices-RdpCoreTS', ['ClientIP', 'IPString']],
  ['Microsoft-Windows-Sysmon', ['SourceIp']],
]);
const RDP_CONNECTIONS = 'Microsoft-Windows-TerminalServices-RemoteConnectionManager';
const RDP_AUTHENTICATED = '1149';
const TIME = ['System.TimeCreated.SystemTime'];

/** Windows events, as `eventRecords` gives them. */
export const windowsEvent: RecordLayout = {
  name: 'windows-event',
  readRecord(field) {
    const id = field('System.EventID');
    if (!id) return undefined;
    const provider = field('System.Provider.Name') ?? '';
    const subject =
      provider === RDP_CONNECTIONS && id === RDP_AUTHENTICATED ? ['Param3'] : SUBJECTS.get(provider);
    return subject && entryOf(field, { subject, time: TIME, utc: true });
  },
};
