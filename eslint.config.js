import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noImportCycles } from './scripts/no-import-cycles.js';

const LAYERS = [
  'domain',
  'formats',
  'telemetry',
  'workflows',
  'activities',
  'providers',
  'store',
  'runtime',
  'embedded',
  'workers',
  'api',
  'cli',
  'client',
  'console',
];
const TEMPORAL = { regex: '^@temporalio/', message: 'This folder knows nothing of Temporal.' };
const SQL = { regex: '^(pg|kysely|ioredis)$', message: 'Only store/ talks to the databases.' };
const NOT_REPLAYABLE = {
  regex: '^(?!\\.|@temporalio/(workflow|common)$)',
  message: 'Workflows must replay: no Node, no libraries.',
};
const CEL = {
  regex: '/saga/template/',
  allowTypeImports: true,
  message: 'Templates are rendered in activities, and CEL stays out of this bundle.',
};
const NO_TRANSACTIONS = 'A route makes one call. Its SQL and its transaction belong in store/.';
const TRANSACTIONS = [
  { regex: '/store/db\\.js$', allowImportNames: ['Db', 'only'] },
  { regex: '/store/idempotency\\.js$', allowImportNames: ['readKeys', 'unlessRepeated'] },
  { regex: '/store/', importNames: ['changeOrder', 'changeSaga', 'changeGather'] },
].map((pattern) => ({ ...pattern, message: NO_TRANSACTIONS }));
const FEATURES = {
  regex: '^(\\.\\./)+(domain|store)/(lookup|batch|order|product|saga|gather|topic|record)[/.]',
  message: "This folder holds no feature's code.",
};
/** Every feature tells of its events with `announce`. */
const LOOKUPS_AND_TOPICS = {
  regex: '/(lookup|topic)[/.]',
  allowImportNames: ['announce'],
  message: 'Saga code does not import from lookups or topics.',
};

/** Enforces the table of docs/architecture.md: which folders `layer` may import, whole or as types alone. */
function fence(layer, { may = [], types = [], never = [] }) {
  const folders = (names) => `^(\\.\\./)+(${names.join('|')})/`;
  const closed = LAYERS.filter((name) => name !== layer && !may.includes(name) && !types.includes(name));
  const patterns = [{ regex: folders(closed), message: `${layer}/ may not import this folder.` }, ...never];
  if (types.length > 0) {
    patterns.push({
      regex: folders(types),
      allowTypeImports: true,
      message: `${layer}/ may import only its types.`,
    });
  }
  return {
    files: [`${layer}/**/*.{ts,tsx}`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default tseslint.config(
  { ignores: ['dist/', 'coverage/', '**/node_modules/', '.sagather/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'smart'] } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { sagather: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      'sagather/no-import-cycles': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: ['test/console/*.js'], languageOptions: { globals: globals.browser } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },

  fence('domain', {
    never: [
      TEMPORAL,
      SQL,
      { regex: '^(node:(?!net$|url$|zlib$)|@opentelemetry/)', message: 'domain/ does no I/O.' },
    ],
  }),
  fence('formats', {
    may: ['domain'],
    never: [
      TEMPORAL,
      SQL,
      {
        regex: '^(node:(?!buffer$|net$|url$|zlib$|stream$)|@opentelemetry/)',
        message: 'formats/ does no I/O.',
      },
    ],
  }),
  fence('workflows', {
    may: ['domain'],
    types: ['activities'],
    never: [NOT_REPLAYABLE, CEL],
  }),
  fence('workflows/compensation', {
    may: ['domain'],
    never: [
      NOT_REPLAYABLE,
      FEATURES,
      { regex: '^\\.\\./(?!\\.\\./|(presets|recorder|report)\\.js$)', message: FEATURES.message },
    ],
  }),
  fence('telemetry', { may: ['domain'], never: [TEMPORAL, SQL] }),
  fence('activities', { may: ['domain', 'formats', 'store', 'providers', 'telemetry'], never: [SQL] }),
  fence('providers', { may: ['domain', 'formats', 'telemetry'], never: [TEMPORAL, SQL] }),
  fence('store', { may: ['domain', 'telemetry'], never: [TEMPORAL] }),
  fence('runtime', { may: ['domain', 'store', 'telemetry'], never: [FEATURES] }),
  fence('embedded', {
    may: ['domain', 'runtime'],
    never: [
      {
        regex: '^(\\.\\./)+runtime/(?!log\\.js|settings/)',
        message: "embedded/ uses only runtime's settings and log.",
      },
    ],
  }),
  fence('workers', {
    may: ['domain', 'formats', 'telemetry', 'workflows', 'activities', 'providers', 'store', 'runtime'],
  }),
  fence('api', {
    may: ['domain', 'formats', 'store', 'runtime', 'telemetry', 'providers'],
    never: [
      SQL,
      ...TRANSACTIONS,
      { regex: '^(\\.\\./)+providers/(?!http/)', message: 'api/ uses only providers/http/.' },
    ],
  }),
  {
    files: ['api/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          'MemberExpression[object.name=/^(db|tx)$/]',
          'MemberExpression[object.property.name="db"]',
          'CallExpression[callee.property.name=/^(selectFrom|insertInto|updateTable|deleteFrom|transaction)$/]',
        ].map((selector) => ({ selector, message: NO_TRANSACTIONS })),
      ],
    },
  },
  fence('console', { may: ['client', 'domain'], never: [TEMPORAL, SQL, CEL] }),
  fence('client', { types: ['api'], never: [TEMPORAL, SQL] }),

  // A rule of another name than the fences', so that both apply.
  {
    files: ['**/saga/**/*.ts', '**/saga.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [LOOKUPS_AND_TOPICS] }] },
  },
);
