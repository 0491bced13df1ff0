import { Refusal, StartupError } from '../../../domain/errors.js';
import type { SagaCase } from '../../../domain/saga/simulation/case.js';
import { compare } from '../../../domain/saga/simulation/compare.js';
import { explore } from '../../../domain/saga/simulation/explore.js';
import { simulate } from '../../../domain/saga/simulation/simulate.js';
import type { Subject } from '../../../domain/saga/simulation/world.js';
import { print } from '../../terminal.js';
import { readDataFile, readTypeFiles } from '../files.js';
import { parseCases } from './cases.js';
import { findCaseFiles, findTypeFiles } from './find.js';
import { branchText, brokenUndos, failureText, line, verdictLine } from './report.js';
import { subjectOf } from './subject.js';

interface Tally {
  passed: number;
  failed: number;
  /** Files that could not be read or explored. */
  errors: number;
  /** Explored failures in which an undo cannot be rendered. */
  broken: number;
}

/** Gives what the API would refuse the name of its file. */
function inFile<T>(path: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new StartupError(`${path}: ${error.message.replace(/^the body /, 'The file ')}`);
  }
}

async function readSuite(caseFile: string): Promise<{ subject: Subject; cases: SagaCase[] }> {
  const [type] = await readTypeFiles(await findTypeFiles(caseFile));
  if (!type) throw new StartupError('The file beside it is not a saga type.');
  const subject = inFile(type.path, () => subjectOf(type.name, type.definition));
  const data = await readDataFile(caseFile);
  return { subject, cases: inFile(caseFile, () => parseCases(data, subject.definition)) };
}

async function testFile(caseFile: string, explores: boolean, tally: Tally): Promise<void> {
  const { subject, cases } = await readSuite(caseFile);
  for (const each of cases) {
    const simulation = simulate(subject, each);
    const differences = compare(simulation, each.expect);
    const hasPassed = differences.length === 0;
    tally[hasPassed ? 'passed' : 'failed']++;
    await print(verdictLine(hasPassed, each.name));
    if (!hasPassed) await print(failureText(differences, simulation));
    else if (explores && each.expect.status === 'Completed') {
      const branches = explore(subject, each);
      tally.broken += branches.filter((branch) => brokenUndos(branch).length > 0).length;
      await print(branches.map(branchText).join(''));
    }
  }
  if (explores && !cases.some(({ expect }) => expect.status === 'Completed'))
    throw new StartupError('--explore needs a case that expects the status Completed.');
}

function summaryOf({ passed, failed, errors, broken }: Tally): string {
  const parts = [`${passed} passed, ${failed} failed.`];
  if (errors > 0) parts.push(`${errors} ${errors === 1 ? 'file has' : 'files have'} an error.`);
  if (broken > 0) parts.push(`An undo cannot be rendered in ${broken} of the explored rollbacks.`);
  return parts.join(' ');
}

export async function testSagas(paths: string[], options: { explore?: boolean }): Promise<void> {
  const tally = { passed: 0, failed: 0, errors: 0, broken: 0 };
  for (const caseFile of await findCaseFiles(paths)) {
    await print(line(0, caseFile));
    try {
      await testFile(caseFile, !!options.explore, tally);
    } catch (error) {
      if (!(error instanceof StartupError)) throw error;
      tally.errors++;
      await print(verdictLine(false, error.message));
    }
  }
  await print(`\n${summaryOf(tally)}\n`);
  if (tally.failed + tally.errors + tally.broken > 0) process.exitCode = 1;
}
