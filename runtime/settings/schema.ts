import { z } from 'zod';
import * as kind from './kinds.js';

const perMinute = kind.integer(1, 100_000_000);

/** Every setting, by the name of its variable. docs/settings.md explains them, and a test holds it to this list. */
export const settingsSchema = z.object({
  HOST: kind.hostName.default('127.0.0.1'),
  PORT: kind.port.default(8080),
  PUBLIC_URL: kind.webUrl.optional(),
  WORKER_PORT: kind.port.optional(),
  OTEL_EXPORTER_OTLP_ENDPOINT: kind.webUrl.optional(),
  LOG_LEVEL: kind.oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent').default('info'),
  DRAIN_SECONDS: kind.decimal(0, 3600).default(8),

  DATA_DIR: z.string().default('.sagather'),
  DATABASE_URL: kind.urlOf('postgres', 'postgresql').optional(),
  DATABASE_POOL_SIZE: kind.integer(2, 1000).default(20),
  TEMPORAL_ADDRESS: kind.hostAndPort.optional(),
  TEMPORAL_PORT: kind.port.default(7233),
  TEMPORAL_UI_PORT: kind.port.default(8233),
  TEMPORAL_UI_URL: kind.webUrl.optional(),
  TEMPORAL_CLI_PATH: z.string().optional(),
  REDIS_URL: kind.urlOf('redis', 'rediss').optional(),
  RESULT_STORE: kind.oneOf('postgres', 'redis').default('postgres'),
  RUNS_IN_FLIGHT: kind.integer(1, 10_000).default(10),
  SWEEP_SECONDS: kind.integer(1, 86_400).default(30),

  AUTH: kind.oneOf('on', 'off').optional(),
  JWT_ISSUER: z.string().optional(),
  JWT_AUDIENCE: z.string().optional(),
  JWT_SECRET: z.string().min(16, 'must have at least 16 characters, and should be 32 random ones').optional(),
  JWT_JWKS_URL: kind.urlOf('http', 'https').optional(),
  TRUST_PROXY: kind.trustedProxies.default(0),
  RATE_LIMIT: kind.oneOf('on', 'off').default('on'),
  RATE_LIMIT_LOOKUP_SUBMIT: perMinute.default(20),
  RATE_LIMIT_LOOKUP_READ: perMinute.default(100),
  RATE_LIMIT_LOOKUP_TOTAL: perMinute.default(1000),
  RATE_LIMIT_OTHER: perMinute.default(60_000),

  LOOKUP_DEADLINE_SECONDS: kind.decimal(0.1, 86_400).default(60),
  LOOKUP_RETENTION_HOURS: kind.decimal(0, 876_000).default(168),
  LOOKUP_ALLOW_CIDRS: kind.cidrs.default([]),
  GEOIP_CITY_DB: z.string().optional(),
  GEOIP_ASN_DB: z.string().optional(),
  DNS_SERVERS: kind.dnsServers.default([]),
  RDAP_BOOTSTRAP_URL: kind.webUrl.default('https://data.iana.org/rdap'),
  RDAP_SERVERS: kind.rdapServers.default({}),
  RDAP_RATE_PER_SECOND: kind.decimal(0, 1_000_000).default(5),

  CURRENCY: kind.currency.default('USD'),
  TAX_RATE: kind.fraction.default('0'),
  SHIPPING_CHARGE: z.string().default('100'),
  FREE_SHIPPING_THRESHOLD: z.string().default('1000'),
  PAYMENT_HOLD_SECONDS: kind.decimal(0.1, 86_400).default(1800),
  STEP_RETRY_SECONDS: kind.decimal(0.1, 604_800).default(300),
  CANCEL_WINDOW_HOURS: kind.decimal(0, 876_000).optional(),
  RETURN_WINDOW_DAYS: kind.decimal(0, 36_500).default(30),
  PAYMENT_PROVIDER: kind.oneOf('sandbox', 'stripe').optional(),
  STRIPE_SECRET_KEY: z.string().optional(),
  STRIPE_WEBHOOK_SECRET: z.string().optional(),
  STRIPE_API_BASE: kind.webUrl.optional(),
  FULFILLMENT_URL: kind.webUrl.optional(),

  WEBHOOK_ALLOW_CIDRS: kind.cidrs.default([]),
  WEBHOOK_TIMEOUT_SECONDS: kind.decimal(0.1, 60).default(15),
  GATHER_RETENTION_HOURS: kind.decimal(0, 876_000).default(168),
  DEAD_LETTER_RETENTION_HOURS: kind.decimal(0, 876_000).default(336),
});
