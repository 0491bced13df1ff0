import { isIP } from 'node:net';
import type { Lifecycle } from '../lifecycle.js';
import { hasCommands, registerService } from './registry.js';

const POLL_MS = 50;
const LOOPBACK_OF: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/**
 * Lets `--local` commands find this process, and gives the function to call once it is ready.
 *
 * A temporary service stops when no command is left. It withdraws its address before its last look for one, and a
 * command registers before it reads the address, so no command can take the address of a service that is leaving.
 */
export function announceService({ settings, signal, stop }: Lifecycle, temporary: boolean): () => void {
  const { DATA_DIR, HOST, PORT } = settings;
  const announce = registerService(DATA_DIR, temporary);
  let url: string | null = null;

  function stopIfUnused(): void {
    if (hasCommands(DATA_DIR)) return;
    announce(null);
    if (hasCommands(DATA_DIR)) announce(url);
    else stop();
  }
  const polling = temporary ? setInterval(stopIfUnused, POLL_MS) : undefined;
  signal.addEventListener('abort', () => {
    clearInterval(polling);
    try {
      announce(null);
    } catch {
      // A full disk or a deleted folder must not keep the service from draining.
    }
  });

  return () => {
    if (signal.aborted) return;
    const host = LOOPBACK_OF[HOST] ?? HOST;
    announce((url = `http://${isIP(host) === 6 ? `[${host}]` : host}:${PORT}`));
  };
}
