import {
  Client,
  Connection,
  WorkflowExecutionAlreadyStartedError,
  WorkflowNotFoundError,
  type WorkflowStartOptions,
} from '@temporalio/client';
import { loadClientConnectConfig, type ClientConnectConfig } from '@temporalio/envconfig';
import { BAD_USAGE, messageOf, StartupError } from '../domain/errors.js';
import { WORKFLOW_QUEUE } from '../domain/queues.js';
import { SECOND } from '../domain/time.js';
import type { Namespace } from '../store/namespace.js';
import type { Log } from './log.js';
import { grpcCodeOf, refusesAttributes, SearchAttributes } from './search-attributes.js';
import { temporalProxy } from './temporal-proxy.js';

const CALL_TIMEOUT_MS = 4 * SECOND;
const UNIMPLEMENTED = 12;

export interface TemporalConfig {
  namespace: string;
  connection: ClientConnectConfig['connectionOptions'];
  /** Whether it is the server of `DATA_DIR`. */
  embedded?: boolean;
}

/** Reads Temporal's standard variables. A profile in the user's temporal.toml counts only when it is named. */
export function readTemporalConfig(env: NodeJS.ProcessEnv = process.env): TemporalConfig {
  try {
    const disableFile = !env.TEMPORAL_PROFILE && !env.TEMPORAL_CONFIG_FILE;
    const { namespace, connectionOptions } = loadClientConnectConfig({ disableFile });
    return { namespace: namespace || 'default', connection: connectionOptions };
  } catch (error) {
    throw new StartupError(`A TEMPORAL_ setting is wrong: ${messageOf(error)}`, BAD_USAGE);
  }
}

/** The Temporal client. It connects on first use, so a process starts while Temporal is down. */
export class Temporal {
  readonly client: Client;
  readonly searchAttributes: SearchAttributes;
  /** Set while this process runs workflows: a run started through it goes straight to that worker. */
  eagerStartClient: Client | undefined;

  constructor(
    readonly config: TemporalConfig,
    private readonly uiUrl: string,
    log: Log,
  ) {
    const { address, apiKey, tls, metadata } = config.connection;
    const proxy = temporalProxy(address);
    this.config = { ...config, connection: { ...config.connection, proxy } };
    // gRPC's own back-off grows to two minutes, which would keep a server that is back unused for as long.
    const channelArgs = {
      'grpc.initial_reconnect_backoff_ms': 250,
      'grpc.max_reconnect_backoff_ms': SECOND,
      'grpc.enable_http_proxy': proxy ? 1 : 0,
    };
    const connection = Connection.lazy({ address, apiKey, tls, metadata, channelArgs });
    this.client = new Client({ connection, namespace: config.namespace });
    this.searchAttributes = new SearchAttributes(
      (work) => this.call(work),
      connection.operatorService,
      config.namespace,
      log,
    );
  }

  /** Every call goes through here, so that none waits for ever on a server that is down or frozen. */
  call<T>(work: (client: Client) => Promise<T>, timeoutMs = CALL_TIMEOUT_MS): Promise<T> {
    return this.client.withDeadline(Date.now() + timeoutMs, () => work(this.client));
  }

  /** Safe to repeat, from any process, also after the run has closed. Search attributes are left out where Temporal lacks them. */
  async start(type: string, options: Omit<WorkflowStartOptions, 'taskQueue'>): Promise<void> {
    const { typedSearchAttributes, ...plain } = options;
    try {
      await this.#start(type, (await this.searchAttributes.usable()) ? options : plain);
    } catch (error) {
      if (!refusesAttributes(error)) throw error;
      this.searchAttributes.markMissing();
      await this.#start(type, plain);
    }
  }

  async #start(type: string, options: Omit<WorkflowStartOptions, 'taskQueue'>): Promise<void> {
    const client = this.eagerStartClient ?? this.client;
    try {
      await client.withDeadline(Date.now() + CALL_TIMEOUT_MS, () =>
        client.workflow.start(type, {
          ...options,
          taskQueue: WORKFLOW_QUEUE,
          workflowIdReusePolicy: 'REJECT_DUPLICATE',
          requestEagerStart: client !== this.client,
        }),
      );
    } catch (error) {
      if (!(error instanceof WorkflowExecutionAlreadyStartedError)) throw error;
    }
  }

  async ping(): Promise<void> {
    await this.#describe();
  }

  async #describe(): Promise<{ id: string; standaloneActivities: boolean }> {
    const { namespaceInfo: info } = await this.call((client) =>
      client.workflowService.describeNamespace({ namespace: this.config.namespace }),
    );
    return { id: info?.id ?? '', standaloneActivities: info?.capabilities?.standaloneActivities ?? false };
  }

  /** The namespace that the settings lead to right now. */
  async namespace(): Promise<Namespace> {
    const { namespace: name, connection, embedded } = this.config;
    return { id: (await this.#describe()).id, name, address: embedded ? null : (connection.address ?? '') };
  }

  async hasStandaloneActivities(): Promise<boolean> {
    if ((await this.#describe()).standaloneActivities) return true;
    // A server that does not announce them may still have them.
    const request = { namespace: this.config.namespace };
    return this.call((client) => client.workflowService.countActivityExecutions(request)).then(
      () => true,
      (error: unknown) => grpcCodeOf(error) !== UNIMPLEMENTED,
    );
  }

  /** False when the run has closed or Temporal does not know it. */
  async isRunning(workflowId: string): Promise<boolean> {
    try {
      const { status } = await this.call((client) => client.workflow.getHandle(workflowId).describe());
      return ['RUNNING', 'PAUSED', 'CONTINUED_AS_NEW'].includes(status.name);
    } catch (error) {
      if (error instanceof WorkflowNotFoundError) return false;
      throw error;
    }
  }

  /** For a run whose subject has already ended in Postgres: it spares work, and nothing depends on it. */
  tryCancel(workflowId: string | null): void {
    if (workflowId) this.call((client) => client.workflow.getHandle(workflowId).cancel()).catch(() => null);
  }

  /** A run that Temporal does not have needs no signal: whichever run starts later reads the row first. */
  async signal(workflowId: string, signal: string): Promise<void> {
    await this.call((client) => client.workflow.getHandle(workflowId).signal(signal)).catch(
      (error: unknown) => {
        if (!(error instanceof WorkflowNotFoundError)) throw error;
      },
    );
  }

  /** Sends a signal that nothing depends on: without it, the run only takes longer. */
  trySignal(workflowId: string | null, signal: string): void {
    if (workflowId) this.signal(workflowId, signal).catch(() => null);
  }

  /** The Web UI's list of this namespace's runs. */
  get runsUrl(): string {
    return `${this.uiUrl}/namespaces/${encodeURIComponent(this.config.namespace)}/workflows`;
  }

  /** The two fields with which every view points to its run. */
  link(workflowId: string | null): { workflowId: string | null; workflowUrl: string | null } {
    return { workflowId, workflowUrl: workflowId && `${this.runsUrl}/${encodeURIComponent(workflowId)}` };
  }

  close(): Promise<void> {
    return this.client.connection.close();
  }
}
