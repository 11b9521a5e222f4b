// Runs a user's decoder in a thread of its own, and stops it if it does not come back.

import { messageOf } from '../support/wording.js';
import type { RaceRequest } from '../timing/race-decoder.js';
import type { Assignment, Report } from './decoder-worker.js';
import { readLimited } from './files.js';
import { packagePath } from './package-root.js';

export type Outcome = Exclude<Report, { kind: 'progress' }>;

/** A real stream takes well under a second. */
const PATIENCE_SECONDS = 5;

export async function runDecoder(path: string, request: RaceRequest): Promise<Outcome> {
  const workerData: Assignment = { ...request, path, bytes: new Uint8Array(readLimited(path)) };
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(packagePath('dist', 'decoder-worker.js'), { workerData, stdout: true });
  // What the decoder prints must not mix with the results.
  worker.stdout.pipe(process.stderr);
  let timer: NodeJS.Timeout | undefined;
  const outcome = await new Promise<Outcome>((finish) => {
    const fail = (message: string): void => finish({ kind: 'fault', message });
    const allow = (task: string, milliseconds: number): void => {
      clearTimeout(timer);
      const message = `it did not return within ${PATIENCE_SECONDS} seconds, ${task}`;
      timer = setTimeout(fail, PATIENCE_SECONDS * 1000 + milliseconds, message);
    };
    worker.once('online', () => allow('while it was loaded', 0));
    worker.on('message', (report: Report) =>
      report.kind === 'progress' ? allow(report.task, report.milliseconds) : finish(report),
    );
    worker.on('error', (error) => fail(messageOf(error)));
    worker.on('exit', () => fail('it ended the program'));
  });
  clearTimeout(timer);
  await worker.terminate();
  return outcome;
}
