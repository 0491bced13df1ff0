import {
  createRemoteJWKSet,
  customFetch,
  errors,
  jwtVerify,
  type JWTPayload,
  type JWTVerifyGetKey,
} from 'jose';
import { DEFAULT_TENANT, ROLES, TENANT_NAME, type Caller } from '../../domain/access.js';
import { Refusal } from '../../domain/errors.js';
import type { Settings } from '../../runtime/settings/index.js';

const BY_SECRET = ['HS256', 'HS384', 'HS512'];
const BY_PUBLIC_KEY = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
];

const invalid = (why: string): Refusal =>
  new Refusal('unauthenticated', 'invalid_token', `The token is refused: ${why}.`);

function callerOf({ sub, role: claimed = 'customer', tenant = DEFAULT_TENANT }: JWTPayload): Caller {
  const role = ROLES.find((each) => each === claimed);
  if (!role) throw invalid(`its "role" must be one of ${ROLES.join(', ')}`);
  if (typeof tenant !== 'string' || !TENANT_NAME.test(tenant))
    throw invalid('its "tenant" is not a tenant\'s name');
  const client = `token:${tenant}/${String(sub).slice(0, 200)}`;
  if (role !== 'customer') return { tenant, role, client };
  if (!/^[1-9]\d{0,14}$/.test(String(sub))) throw invalid('a customer\'s "sub" must be their user id');
  return { tenant, role, client, owner: Number(sub) };
}

/** A key set that cannot be fetched says nothing about the token. */
function remoteKeys(url: string): JWTVerifyGetKey {
  // Loaded here, so that an API without a key set does not pay for an HTTP client.
  const fetching = import('../../providers/http/connect.js').then(({ createFetch }) => createFetch());
  const keys = createRemoteJWKSet(new URL(url), {
    [customFetch]: async (address, options) => (await fetching)(address, options),
  });
  return (header, token) =>
    keys(header, token).catch((cause: unknown) => {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys)
        throw cause;
      throw Object.assign(
        new Refusal('unavailable', 'jwks_unavailable', 'The keys at JWT_JWKS_URL cannot be fetched.'),
        { cause },
      );
    });
}

export function createTokenVerifier({
  JWT_ISSUER,
  JWT_AUDIENCE,
  JWT_SECRET,
  JWT_JWKS_URL,
}: Settings): (token: string) => Promise<Caller> {
  if (!JWT_ISSUER) return () => Promise.reject(invalid('this server takes only API keys'));
  const secret = Buffer.from(JWT_SECRET ?? '');
  const key = JWT_JWKS_URL ? remoteKeys(JWT_JWKS_URL) : () => secret;
  const rules = {
    issuer: JWT_ISSUER,
    audience: JWT_AUDIENCE,
    requiredClaims: ['exp', 'sub'],
    algorithms: JWT_JWKS_URL ? BY_PUBLIC_KEY : BY_SECRET,
  };

  return async (token) => {
    const { payload } = await jwtVerify(token, key, rules).catch((error: unknown) => {
      if (error instanceof Refusal) throw error;
      if (error instanceof errors.JWTExpired) throw invalid('it has expired');
      if (error instanceof errors.JWTClaimValidationFailed)
        throw invalid(`its "${error.claim}" is missing or wrong`);
      throw invalid('it is malformed, or not signed with a key that this server trusts');
    });
    return callerOf(payload);
  };
}
