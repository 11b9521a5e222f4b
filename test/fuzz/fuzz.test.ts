import { afterAll, expect, it } from 'vitest';
import { FORMATS } from '../../src/formats/table.js';
import { DecodeError, decodeFile, setKernels } from '../../src/index.js';
import { OPTIONS } from '../formats/samples/all.js';
import { seeded } from '../formats/support.js';
import { folderOf } from '../support/folder.js';
import { runCase } from './case.js';
import { checkInput } from './check.js';
import { mutate } from './mutate.js';
import { GINT_METADATA, GINT_SHEET, SEEDS } from './seeds.js';

const ROUNDS = 15;

afterAll(() => setKernels('auto'));

it('has a seed of every format', () => {
  const formats = SEEDS.map(([, file, options]) => decodeFile(file, { ...OPTIONS, ...options }).format);
  expect(new Set(formats)).toEqual(new Set(FORMATS.map(({ name }) => name)));
});

it('refuses each damaged file with a DecodeError, or draws it on every device, alike on both kinds of kernel', () => {
  const outcomes = Array.from({ length: ROUNDS * SEEDS.length }, (_, number) => runCase(SEEDS, number));
  // Damage that was always or never fatal would test little.
  const refused = outcomes.filter((outcome) => outcome instanceof DecodeError).length / outcomes.length;
  expect(refused).toBeGreaterThan(0.2);
  expect(refused).toBeLessThan(0.8);
});

it('does the same when it is the metadata beside a gint sheet that is damaged', () => {
  const outcomes = Array.from({ length: 10 * ROUNDS }, (_, number) => {
    const random = seeded(number);
    return checkInput(GINT_SHEET, folderOf({ 'fxconv-metadata.txt': mutate(GINT_METADATA, random) }, 'f.png'), random);
  });
  expect(new Set(outcomes.map((outcome) => outcome.code ?? outcome))).toEqual(new Set(['gint', 'png', 'corrupt']));
});
