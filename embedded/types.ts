export interface Log {
  info(message: string): void;
  warn(message: string): void;
}

/** What each server needs to start. `signal` cancels start-up only: a server that is up runs until `stop()`. */
export interface Context {
  dataDir: string;
  signal: AbortSignal;
  log: Log;
}

export interface TemporalOptions {
  port: number;
  uiPort: number;
  cliPath?: string | undefined;
  namespace: string;
}

export interface Stoppable {
  stop(): Promise<void>;
}
