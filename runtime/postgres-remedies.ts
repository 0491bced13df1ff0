import { messageOf } from '../domain/errors.js';
import { faultCode } from '../store/faults.js';

const UNVERIFIED = 'sslmode=no-verify encrypts without checking the certificate.';

/** Matched against an error's code, a space and its message. */
const REMEDIES: [RegExp, string][] = [
  [
    /^(\w*SELF_SIGNED_CERT\w*|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)\w*) /,
    "Unlike in psql, sslmode=require checks the server's certificate. Put sslmode=verify-full&sslrootcert=FILE " +
      `in the URL, where FILE holds the certificate of its authority. ${UNVERIFIED}`,
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID /,
    'Use a host name that the certificate lists, or put uselibpqcompat=true&sslmode=verify-ca&sslrootcert=FILE ' +
      'in the URL to check only its authority.',
  ],
  [/^CERT_HAS_EXPIRED /, `Renew the server's certificate. Until then, ${UNVERIFIED}`],
  [/does not support SSL/, 'Turn TLS on in the server, or put sslmode=disable in the URL.'],
  [
    /^28000 .*(no encryption|SSL off)|SSL required/,
    `If the server takes only TLS, put sslmode=verify-full in the URL. ${UNVERIFIED}`,
  ],
  [
    // A table or function exists, or `migrations` is another program's table.
    /^(42P07|42723) |^42703 column "number"/,
    "The database holds another program's tables. Set DATABASE_SCHEMA, such as DATABASE_SCHEMA=sagather, " +
      "to keep Sagather's in a schema of their own.",
  ],
  [
    /^3F000 |^42501 permission denied for schema/,
    'Set DATABASE_SCHEMA to a schema in which this role may create tables.',
  ],
];

/** What to change, for an error of connecting or migrating that waiting does not mend. */
export function remedyFor(error: unknown): string | undefined {
  const text = `${faultCode(error) ?? ''} ${messageOf(error)}`;
  return REMEDIES.find(([pattern]) => pattern.test(text))?.[1];
}
