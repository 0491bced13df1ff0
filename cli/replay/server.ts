import { isGrpcServiceError, ServiceError, WorkflowNotFoundError } from '@temporalio/client';
import { BAD_USAGE, messageOf, quote, StartupError } from '../../domain/errors.js';
import { WORKFLOW_QUEUE } from '../../domain/queues.js';
import { SECOND } from '../../domain/time.js';
import { LOOPBACK } from '../../embedded/ports.js';
import { createLog } from '../../runtime/log.js';
import { readSettings } from '../../runtime/settings/index.js';
import { readTemporalConfig, Temporal } from '../../runtime/temporal.js';
import * as workflows from '../../workflows/index.js';
import { embeddedTemporal, findTemporal } from '../servers.js';
import type { Run } from './history.js';

const PAGE_SIZE = 100;
const READ_TIMEOUT_MS = 60 * SECOND;
const NOT_FOUND = 5;

export interface OpenRun {
  workflowId: string;
  runId: string;
  type: string;
  /** False for the run of another application that shares the namespace. */
  ours: boolean;
}

function hasStatus(error: unknown, code: number): boolean {
  const cause = error instanceof ServiceError ? error.cause : error;
  return isGrpcServiceError(cause) && cause.code.valueOf() === code;
}

/** Reads histories from Temporal, and changes nothing there. */
export class HistoryServer {
  private constructor(private readonly temporal: Temporal) {}

  /** The server that the `TEMPORAL_` variables name, else the embedded one of DATA_DIR, else that on TEMPORAL_PORT. */
  static async connect(): Promise<HistoryServer> {
    const settings = readSettings();
    const config =
      findTemporal(settings) ??
      embeddedTemporal(`${LOOPBACK}:${settings.TEMPORAL_PORT}`, readTemporalConfig().namespace);
    const server = new HistoryServer(new Temporal(config, settings.TEMPORAL_UI_URL, createLog('warn')));
    try {
      await server.temporal.ping();
      return server;
    } catch (error) {
      await server.close();
      throw server.unreadable(error);
    }
  }

  get place(): string {
    const { namespace, connection } = this.temporal.config;
    return `namespace ${quote(namespace)} at ${connection.address ?? ''}`;
  }

  /** Without `runId`, the newest run. Gives nothing if Temporal has no such run. */
  async read(workflowId: string, runId?: string): Promise<Run | undefined> {
    try {
      const { events } = await this.temporal.call(
        (client) => client.workflow.getHandle(workflowId, runId).fetchHistory(),
        READ_TIMEOUT_MS,
      );
      return { workflowId, events: events ?? [] };
    } catch (error) {
      if (error instanceof WorkflowNotFoundError || hasStatus(error, NOT_FOUND)) return undefined;
      throw this.unreadable(error);
    }
  }

  /** Holds one page of the list at a time. */
  async *openRuns(): AsyncGenerator<OpenRun> {
    const closed = ['Completed', 'Failed', 'Canceled', 'Terminated', 'ContinuedAsNew', 'TimedOut'];
    // A paused run is open too, but only newer servers know that status by name.
    const query = closed.map((status) => `ExecutionStatus != '${status}'`).join(' AND ');
    const request = { namespace: this.temporal.config.namespace, query, pageSize: PAGE_SIZE };
    let nextPageToken: Uint8Array = new Uint8Array();
    do {
      const page = await this.temporal
        .call(
          (client) => client.workflowService.listWorkflowExecutions({ ...request, nextPageToken }),
          READ_TIMEOUT_MS,
        )
        .catch((error: unknown) => Promise.reject(this.unreadable(error)));
      for (const { execution, type, taskQueue } of page.executions) {
        const name = type?.name ?? '';
        const ours = taskQueue === WORKFLOW_QUEUE && Object.hasOwn(workflows, name);
        yield { workflowId: execution?.workflowId ?? '', runId: execution?.runId ?? '', type: name, ours };
      }
      ({ nextPageToken } = page);
    } while (nextPageToken.length > 0);
  }

  close(): Promise<void> {
    return this.temporal.close();
  }

  private unreadable(error: unknown): StartupError {
    const mend = hasStatus(error, NOT_FOUND)
      ? 'Check TEMPORAL_NAMESPACE.'
      : 'Run "sagather start", or set TEMPORAL_ADDRESS and what else that server needs.';
    return new StartupError(`Cannot read Temporal's ${this.place}: ${messageOf(error)}\n${mend}`, BAD_USAGE);
  }
}
