import assert from 'node:assert/strict';
import { compareAnswers } from './compare/answers.js';
import { compareCommands } from './compare/commands.js';
import { compareNames } from './compare/names.js';
import { compareSettings } from './compare/settings.js';
import { hashMigration } from './offer/migrations.js';
import { moveTimes } from './recording/time.js';
import { releases } from './releases.js';

/** Tests that each change to `released` gives exactly the fault that it is listed under, and `additions` none. */
function describeComparison(title, compare, released, additions, breaking) {
  function faultsAfter(change) {
    const current = structuredClone(released);
    change(current);
    return compare(released, current);
  }
  describe(`comparing ${title}`, () => {
    it('allows additions', () => assert.deepEqual(faultsAfter(additions), []));
    for (const [fault, change] of Object.entries(breaking))
      it(`reports: ${fault}`, () => assert.deepEqual(faultsAfter(change), [fault]));
  });
}

const { json } = releases[0];
const [LOOKUP, CREATE, WORKER] = ['sagather lookup', 'sagather keys create', 'sagather worker'];

describeComparison(
  'commands',
  compareCommands,
  json('commands.json'),
  (now) => {
    now['sagather doctor'] = { arguments: [], flags: {} };
    now[LOOKUP].flags['--quiet'] = { required: false, needsValue: false };
    now[WORKER].arguments[0].choices.push('mail');
    now[CREATE].flags['--role'].required = false;
  },
  {
    [`${WORKER} is gone`]: (now) => delete now[WORKER],
    [`${WORKER} argument 0 became required`]: (now) => (now[WORKER].arguments[0].required = true),
    [`${WORKER} argument 0 takes only one value`]: (now) => (now[WORKER].arguments[0].variadic = false),
    [`${LOOKUP} -f is gone`]: (now) => delete now[LOOKUP].flags['-f'],
    [`${LOOKUP} --format refuses ndjson`]: (now) => now[LOOKUP].flags['--format'].choices.pop(),
    [`${LOOKUP} --fresh changed whether it takes a value`]: (now) =>
      (now[LOOKUP].flags['--fresh'].needsValue = true),
    [`${CREATE} --tenant has another default`]: (now) => (now[CREATE].flags['--tenant'].default = 'main'),
    [`${CREATE} --until is new and required`]: (now) => (now[CREATE].flags['--until'] = { required: true }),
  },
);

describeComparison(
  'settings',
  compareSettings,
  json('settings.json'),
  (now) => {
    now.MAIL_URL = { default: null, accepts: [] };
    now.PORT.accepts.push('0');
  },
  {
    'PORT is gone': (now) => delete now.PORT,
    'PORT has another default': (now) => now.PORT.default++,
    'PORT refuses 65535': (now) => now.PORT.accepts.pop(),
  },
);

describeComparison(
  'names and hashes',
  compareNames,
  { queues: { stock: ['reserveStock'] }, migrations: { 1: hashMigration('create table a (b int);') } },
  (now) => {
    now.queues = { mail: [], stock: ['countStock', 'reserveStock'] };
    now.migrations = { 1: hashMigration('-- A comment.\n  create table a (b int);\n'), 2: 'new' };
  },
  {
    'queues.stock is gone': (now) => delete now.queues.stock,
    'queues.stock lost reserveStock': (now) => (now.queues.stock = ['reserve']),
    'migrations.1 changed': (now) => (now.migrations[1] = hashMigration('create table a (b text);')),
  },
);

describeComparison(
  'answers',
  compareAnswers,
  { items: [{ total: '1.00' }], next: null },
  (now) => (now.items[0].note = 'new'),
  {
    'answer.next was null, is undefined': (now) => delete now.next,
    'answer.items[0].total was "1.00", is 1': (now) => (now.items[0].total = 1),
    'answer.items was [{"total":"1.00"}], is []': (now) => now.items.pop(),
  },
);

describe('moving a recording to the present', () => {
  const [recordedAt, now] = [Date.parse('2026-01-01T12:00:00Z'), Date.parse('2036-03-01T13:00:00Z')];

  it('moves its times in every form', () => {
    assert.equal(
      moveTimes(
        `'2026-01-08 12:00:00.25+00' "2026-01-01T11:59:00.000Z" {"at":${recordedAt}}`,
        recordedAt,
        now,
      ),
      `'2036-03-08 13:00:00.25+00' "2036-03-01T12:59:00.000Z" {"at":${now}}`,
    );
  });

  it('leaves distant dates as they are', () => {
    const dates = '2001-02-03T04:05:06Z 2041-02-03T04:05:06Z';
    assert.equal(moveTimes(dates, recordedAt, now), dates);
  });
});
