// The matchers, under a real Vitest in a project of its own that imports the built package.

import { spawnSync } from 'node:child_process';
import { mkdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createDevice, encodePng } from '../../src/index.js';
import { ROOT, workspace } from '../support/command.js';

const PRELUDE = `
import { expect, it } from 'vitest';
import { createDevice } from 'fbsim';
import 'fbsim/vitest';
const screen = (text) => { const casio = createDevice('casio'); casio.drawText(text); return casio; };
`;

function pictureOf(text: string) {
  const casio = createDevice('casio');
  casio.drawText(text);
  return casio.scanOut();
}

/** The same pixels in other bytes: a rewrite would drop the padding. */
const PADDED_GOLDEN = Uint8Array.from([...encodePng(pictureOf('new')), 0, 0, 0, 0]);

function project(tests: string) {
  const space = workspace({
    'package.json': '{ "type": "module" }',
    'src/screen.test.js': PRELUDE + tests,
    'src/__goldens__/differs.png': encodePng(pictureOf('old')),
    'src/__goldens__/equal.png': PADDED_GOLDEN,
  });
  mkdirSync(space.path('node_modules'));
  symlinkSync(ROOT, space.path('node_modules/fbsim'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/vitest'), space.path('node_modules/vitest'), 'junction');
  const run = (variables: Record<string, string>, ...flags: string[]) => {
    const vitest = join(ROOT, 'node_modules/vitest/vitest.mjs');
    const env = { PATH: process.env.PATH, ...variables };
    const args = [vitest, 'run', 'src/screen.test.js', '--reporter=json', '--outputFile=results.json', ...flags];
    spawnSync(process.execPath, args, { cwd: space.folder, env });
    const results: { title: string; status: string; failureMessages: string[] }[] = JSON.parse(
      new TextDecoder().decode(space.read('results.json')),
    ).testResults[0].assertionResults;
    return {
      statuses: Object.fromEntries(results.map(({ title, status }) => [title, status])),
      messages: Object.fromEntries(results.map(({ title, failureMessages }) => [title, failureMessages.join('\n')])),
    };
  };
  return { ...space, run, golden: (name: string) => space.frame(`src/__goldens__/${name}.png`).data };
}

const TABLE = `
it.each(['missing', 'differs', 'equal'])('%s', async (name) => { await expect(screen('new')).toMatchGolden(name); });
`;

describe('a golden that is missing, differs or is equal', () => {
  it('in CI: fails, fails and passes, and no golden is written', () => {
    const { run, list, golden } = project(TABLE);
    expect(run({ CI: 'true' }).statuses).toEqual({ missing: 'failed', differs: 'failed', equal: 'passed' });
    expect(list('src/__goldens__')).toEqual(['differs.png', 'equal.png']);
    expect(golden('differs')).toEqual(pictureOf('old').data);
  });

  it('locally: is written and fails, fails, and passes', () => {
    const { run, golden, list } = project(TABLE);
    const { statuses, messages } = run({});
    expect(statuses).toEqual({ missing: 'failed', differs: 'failed', equal: 'passed' });
    expect([golden('missing'), golden('differs')]).toEqual([pictureOf('new').data, pictureOf('old').data]);
    expect(messages.differs).toContain('vitest run src/screen.test.js -u');
    expect(list('.fbsim-failures/src/goldens')).toEqual(['differs.actual.png', 'differs.diff.png']);
    expect(run({}).statuses.missing).toBe('passed');
  });

  it.each([{}, { CI: 'true' }])('with -u and %j: is written, is rewritten, and is left alone', (variables) => {
    const { run, golden, read, path } = project(TABLE);
    const { mtimeMs } = statSync(path('src/__goldens__/equal.png'));
    expect(run(variables, '-u').statuses).toEqual({ missing: 'passed', differs: 'passed', equal: 'passed' });
    expect([golden('missing'), golden('differs')]).toEqual([pictureOf('new').data, pictureOf('new').data]);
    expect(read('src/__goldens__/equal.png')).toEqual(PADDED_GOLDEN);
    expect(statSync(path('src/__goldens__/equal.png')).mtimeMs).toBe(mtimeMs);
  });
});

it('does not let a retry pass on the golden that the first try wrote', () => {
  const { run } = project(
    `it('retried', { retry: 2 }, async () => { await expect(screen('a')).toMatchGolden('a'); });`,
  );
  const { statuses, messages } = run({});
  expect(statuses.retried).toBe('failed');
  expect(messages.retried.match(/was missing/g)).toHaveLength(3);
});

it('gives each concurrent test its own golden', () => {
  const { run, golden } = project(`
    it.concurrent.each([['a', 30], ['b', 0], ['c', 10]])('%s', async (name, delay) => {
      await new Promise((resolve) => setTimeout(resolve, delay));
      await expect(screen(name)).toMatchGolden(name);
    });`);
  run({}, '-u');
  expect(['a', 'b', 'c'].map(golden)).toEqual(['a', 'b', 'c'].map((text) => pictureOf(text).data));
  expect(run({ CI: 'true' }).statuses).toEqual({ a: 'passed', b: 'passed', c: 'passed' });
});

it('returns a promise, having already made the check', () => {
  const { run } = project(`
    it('promise', async () => {
      const casio = screen('new');
      const result = expect(casio).toMatchGolden('equal');
      casio.clear();
      expect(result).toBeInstanceOf(Promise);
      await result.then((value) => expect(value).toBeUndefined());
    });
    it('at once', () => { expect(() => expect(screen('new')).toMatchGolden('differs')).toThrow('does not match'); });`);
  expect(run({}).statuses).toEqual({ promise: 'passed', 'at once': 'passed' });
});

it('refuses .not and a name that leaves the folder, and fails without an await', () => {
  const { run, list } = project(`
    it('not', async () => { await expect(screen('x')).not.toMatchGolden('differs'); });
    it('not art', () => { expect(screen('x')).not.toShow('#'); });
    it('outside', async () => { await expect(screen('x')).toMatchGolden('../outside'); });
    it('unawaited', () => { expect(screen('x')).toMatchGolden('differs'); });`);
  expect(run({}).messages).toEqual({
    not: expect.stringContaining('.not.toMatchGolden is refused'),
    'not art': expect.stringContaining('.not.toShow is refused'),
    outside: expect.stringContaining('inside its folder'),
    unawaited: expect.stringContaining('does not match the golden'),
  });
  expect(list('src')).toEqual(['__goldens__', 'screen.test.js']);
});
