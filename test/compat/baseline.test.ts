import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from '../support/command.js';

it("takes release 1's `bench --json` as a baseline, and still prints all its fields", () => {
  const saved = readFileSync(new URL('bench.json', import.meta.url));
  const { fbsim } = workspace({ 'old.json': saved });
  const { status, stdout, stderr } = fbsim(
    'bench',
    'psion',
    'casio',
    '--baseline',
    'old.json',
    '--json',
    '--time',
    '1',
  );
  const rows = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(Object.keys(rows[0])).toEqual(expect.arrayContaining(Object.keys(JSON.parse(saved.toString())[0])));
  expect(Object.keys(rows[0].baseline)).toEqual(['megabytes', 'files', 'glyphs', 'frames']);
  // Release 1 drew a CASIO font on the GP32.
  expect(Object.keys(rows[2].baseline)).toEqual(['megabytes', 'files']);
  expect(stderr).toContain('its simd row drew casio on gp32, so drawing is not compared');
});
