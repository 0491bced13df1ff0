import { SignJWT } from 'jose';
import { finished, sagather } from './command.js';

export const JWT = {
  JWT_ISSUER: 'https://issuer.test',
  JWT_SECRET: 'a secret for tests, long enough to be one',
};

export function token(claims, { key = Buffer.from(JWT.JWT_SECRET), header = { alg: 'HS256' } } = {}) {
  return new SignJWT({
    iss: JWT.JWT_ISSUER,
    sub: 'someone',
    exp: Math.floor(Date.now() / 1000) + 3600,
    ...claims,
  })
    .setProtectedHeader(header)
    .sign(key);
}

export const bearer = (credential) => ({ authorization: `Bearer ${credential}` });

export async function createKey(env, tenant, role) {
  return (
    await finished(sagather(['keys', 'create', '--tenant', tenant, '--role', role], env))
  ).stdout.trim();
}
