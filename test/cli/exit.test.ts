import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { COMMAND, workspace } from '../support/command.js';

/** V8 gives "testing" as the reason for a collection that a program asked for. */
function collectsAtEnd(...args: string[]): boolean {
  const { status, stdout } = spawnSync(process.execPath, ['--trace-gc', COMMAND, ...args], {
    cwd: workspace().folder,
    encoding: 'utf8',
  });
  expect(status).toBe(0);
  return /Mark-.*testing/.test(stdout);
}

it('collects garbage after a job with large buffers, where Node could otherwise hang as it ends', () => {
  expect(collectsAtEnd('text', 'Hello', '-d', 'oc', '--scale', '2', '-o', 'x.png')).toBe(true);
  expect(collectsAtEnd('text', 'Hello', '-d', 'casio', '-o', 'x.png')).toBe(false);
});
