import type { DataConverter, Payload } from '@temporalio/common';
import { seal, unseal } from '../store/cipher.js';
import type { Db } from '../store/db.js';
import { sharedSecret } from '../store/secrets.js';

const ENCRYPTED = Buffer.from('binary/encrypted');

function encrypt(key: Buffer, { data, metadata }: Payload): Payload {
  return {
    data: seal(key, data ?? Buffer.alloc(0)),
    metadata: { encoding: ENCRYPTED, inner: metadata?.encoding ?? Buffer.alloc(0) },
  };
}

function decrypt(key: Buffer, payload: Payload): Payload {
  const { data, metadata } = payload;
  if (!data || !metadata?.inner) return payload;
  return { data: unseal(key, data), metadata: { encoding: metadata.inner } };
}

/**
 * For payloads that must carry customers' details. The key stays in Postgres, so Temporal cannot read them.
 * It is read on first use, which only processes that write records ever come to.
 */
export function encryptingConverter(db: Db): DataConverter {
  let key: Buffer | undefined;
  const withKey = (convert: typeof encrypt) => async (payloads: Payload[]) => {
    const known = (key ??= await sharedSecret(db, 'payloads'));
    return payloads.map((payload) => convert(known, payload));
  };
  return { payloadCodecs: [{ encode: withKey(encrypt), decode: withKey(decrypt) }] };
}
