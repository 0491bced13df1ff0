import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { DataConverter, Payload } from '@temporalio/common';
import type { Db } from '../store/db.js';
import { sharedSecret } from '../store/secrets.js';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;
const ENCRYPTED = Buffer.from('binary/encrypted');

function seal(key: Buffer, { data, metadata }: Payload): Payload {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv(CIPHER, key, iv);
  const sealed = Buffer.concat([
    iv,
    cipher.update(data ?? Buffer.alloc(0)),
    cipher.final(),
    cipher.getAuthTag(),
  ]);
  return { data: sealed, metadata: { encoding: ENCRYPTED, inner: metadata?.encoding ?? Buffer.alloc(0) } };
}

function unseal(key: Buffer, payload: Payload): Payload {
  const { data, metadata } = payload;
  if (!data || !metadata?.inner) return payload;
  const decipher = createDecipheriv(CIPHER, key, data.subarray(0, IV_BYTES)).setAuthTag(
    data.subarray(-TAG_BYTES),
  );
  const plain = Buffer.concat([decipher.update(data.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]);
  return { data: plain, metadata: { encoding: metadata.inner } };
}

/**
 * For payloads that must carry customers' details. The key stays in Postgres, so Temporal cannot read them.
 * It is read on first use, which only processes that write records ever come to.
 */
export function encryptingConverter(db: Db): DataConverter {
  let key: Buffer | undefined;
  const withKey = (convert: typeof seal) => async (payloads: Payload[]) => {
    const known = (key ??= await sharedSecret(db, 'payloads'));
    return payloads.map((payload) => convert(known, payload));
  };
  return { payloadCodecs: [{ encode: withKey(seal), decode: withKey(unseal) }] };
}
