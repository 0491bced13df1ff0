import type { List } from '../api/http/schemas.js';
import type { SecretRequest, SecretView } from '../api/secret/schemas.js';
import { path, type PageQuery, type RequestOptions, type Transport } from './transport.js';

/** The credentials that sagas' requests use as `${secrets.name}`. No call returns a value. */
export class Secrets {
  constructor(private readonly transport: Transport) {}

  /** Creates or replaces a secret. Sagas that are running use it from their next try. */
  put(name: string, secret: SecretRequest, options?: RequestOptions): Promise<SecretView> {
    return this.transport.json('PUT', path`/secrets/${name}`, { ...options, body: secret });
  }

  list(query?: PageQuery, options?: RequestOptions): Promise<List<SecretView>> {
    return this.transport.json('GET', '/secrets', { ...options, query });
  }

  delete(name: string, options?: RequestOptions): Promise<void> {
    return this.transport.json('DELETE', path`/secrets/${name}`, options);
  }
}
