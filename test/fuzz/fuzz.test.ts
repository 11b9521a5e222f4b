import { afterAll, expect, it } from 'vitest';
import { FORMATS } from '../../src/formats/table.js';
import { DecodeError, decodeFile, setKernels } from '../../src/index.js';
import { OPTIONS } from '../formats/samples/all.js';
import { runCase } from './case.js';
import { SEEDS } from './seeds.js';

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
