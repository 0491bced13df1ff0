import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { finished, ROOT, sagather, scratchFolder } from '../support/command.js';

const saved = (name) => readFileSync(join(ROOT, 'test/histories', `${name}.json`), 'utf8');

/** A history's text after `change` has had its events. */
function edited(name, change) {
  const { events } = JSON.parse(saved(name));
  change(events);
  return JSON.stringify({ events });
}

/** Writes the files into an empty folder, and runs the command there. */
function replay(files, args = ['.']) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return finished(sagather(['replay', ...args], {}, { cwd }));
}

describe('sagather replay FILE...', () => {
  it('takes histories however they were saved', async () => {
    const windows = `\ufeff${saved('lookup-from-cli').replaceAll('\n', '\r\n')}`;
    const valuesAlone = (_key, value) => (value?.metadata?.encoding ? value.data : value);
    const files = {
      'encoded.json': saved('batch-from-web-ui'),
      'readable.json': saved('batch-from-web-ui-readable'),
      'older/values.json': JSON.stringify(JSON.parse(saved('gather-from-web-ui-readable')), valuesAlone),
      'older/list.json': JSON.stringify(JSON.parse(saved('lookup-from-cli')).events),
      'older/no-id.json': edited('batch-from-web-ui', ([first]) => {
        delete first.workflowExecutionStartedEventAttributes.workflowId;
      }),
      'windows/bom.JSON': windows,
      'windows/utf-16.json': Buffer.from(windows, 'utf16le'),
      'windows/utf-16be.json': Buffer.from(windows, 'utf16le').swap16(),
      'not-taken-up.json': edited('lookup-from-cli', (events) => events.splice(2)),
      'first-task-failed.json': edited('lookup-from-cli', (events) => {
        const { eventId, eventTime } = events[3];
        events.splice(3, Infinity, {
          eventId,
          eventTime,
          eventType: 'EVENT_TYPE_WORKFLOW_TASK_FAILED',
          workflowTaskFailedEventAttributes: { scheduledEventId: '2', startedEventId: '3' },
        });
      }),
    };
    const { code, stdout, stderr } = await replay({ ...files, 'notes.txt': 'x', '._encoded.json': '\0' });
    assert.equal(code, 0, stdout + stderr);
    assert.match(stdout, new RegExp(`: ${Object.keys(files).length} passed, 0 failed.\n$`));
  });

  it('exits with 1, and names each run and the event that differs', async () => {
    const start = (events) => events[0].workflowExecutionStartedEventAttributes;
    const { code, stdout } = await replay({
      'a.json': edited('lookup-from-cli', (events) => {
        events[4].activityTaskScheduledEventAttributes.activityType.name = 'other\x1b[2J';
      }),
      'b.json': edited('lookup-from-cli', (events) => (start(events).workflowType.name = 'invoice')),
      'c.json': saved('lookup-from-cli'),
      'd.json': '',
    });
    const { workflowId, originalExecutionRunId } = start(JSON.parse(saved('lookup-from-cli')).events);
    const lines = stdout.split('\n');
    assert.equal(code, 1);
    assert.equal(lines[0], `FAIL ${workflowId} (lookup, run ${originalExecutionRunId}, a.json)`);
    assert.match(
      lines[1],
      /^ +at event 5 \(ActivityTaskScheduled other \[2J\): Activity type .*'lookUpGeoIP'$/,
    );
    assert.match(lines[3], /'invoice': no such function/);
    assert.equal(lines[5], 'Replayed 3 runs: 1 passed, 2 failed. 1 could not be read.');
  });

  it('exits with 2, and says what is wrong with each file that is no history', async () => {
    const history = (change) => edited('lookup-from-cli', change);
    const cases = {
      empty: ['', /it is empty/],
      table: ['Progress:\n  ID  Time  Type', /not JSON.*-o json/],
      cut: [saved('lookup-from-cli').slice(0, 900), /cut short/],
      other: ['{"name":"sagather"}', /no list of history events/],
      none: ['{"events":[]}', /no list of history events/],
      packed: [gzipSync(saved('lookup-from-cli')), /not text/],
      gap: [history((events) => events.splice(4, 1)), /event 5 is missing/],
      reversed: [history((events) => events.reverse()), /event 1 is missing or out of order/],
      undated: [history((events) => (events[2].eventTime = 'today')), /event 3 is malformed/],
      mistyped: [history((events) => (events[3].eventType = 'TimerFired')), /event 4 is malformed/],
      unended: [
        history((events) => (events[3] = { ...events[4], eventId: '4' })),
        /event 4 does not end the workflow task/,
      ],
    };
    const files = Object.fromEntries(Object.entries(cases).map(([name, [content]]) => [name, content]));
    const args = [...Object.keys(files), 'missing', 'bare'];
    const { code, stderr } = await replay({ ...files, 'bare/notes.txt': '' }, args);
    const lines = stderr.trimEnd().split('\n');
    assert.equal(code, 2, stderr);
    for (const [name, [, reason]] of Object.entries(cases)) {
      const line = lines.shift();
      assert.ok(line.startsWith(`${name} is not a workflow history: `), line);
      assert.match(line, reason);
    }
    assert.deepEqual(lines, ['missing does not exist.', 'bare holds no .json file.']);
  });

  it('does not pass when it was given nothing to replay', async () => {
    const { code, stderr } = await replay({}, []);
    assert.equal(code, 2);
    assert.match(stderr, /--workflow ID or --open/);
  });
});
