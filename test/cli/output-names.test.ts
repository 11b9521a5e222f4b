// The wrappers that an output's name asks for, for every kind of file, alone and among many.

import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CASIO } from '../formats/samples/casio.js';
import { PICTURES } from '../formats/samples/pictures.js';
import { PSION } from '../formats/samples/psion.js';
import { workspace } from '../support/command.js';

const gunzip = (bytes) => new Uint8Array(gunzipSync(bytes));
const arrayIn = (source) => Uint8Array.from(new TextDecoder().decode(source).match(/0x..(?=,)/g), Number);

describe.each([
  ['bdf', PSION.normal],
  ['bmp', PICTURES.png],
  ['set', CASIO.set],
])('an output in %s', (format, file) => {
  it.each([
    ['gz', gunzip],
    ['gz.h', (bytes) => gunzip(arrayIn(bytes))],
    ['c.gz', (bytes) => arrayIn(gunzip(bytes))],
  ])('is wrapped as .%s says', (ending, unwrap) => {
    const { fbsim, read } = workspace({ in: file });
    fbsim('convert', 'in', `plain.${format}`);
    fbsim('convert', 'in', `one.${format}.${ending}`);
    fbsim('convert', 'in', '-o', 'many', '--to', `${format}.${ending}`);
    expect(unwrap(read(`one.${format}.${ending}`))).toEqual(read(`plain.${format}`));
    expect(unwrap(read(`many/in.${format}.${ending}`))).toEqual(read(`plain.${format}`));
  });

  it.each(['hero.idle', 'hero.gif'])('that is only asked to be C source ignores the dot in %s', (stem) => {
    const { fbsim, read } = workspace({ [`${stem}.dat`]: file });
    fbsim('convert', `${stem}.dat`, 'plain.h');
    expect(fbsim('convert', `${stem}.dat`, '-o', 'many', '--to', 'h').status).toBe(0);
    expect(arrayIn(read(`many/${stem}.h`))).toEqual(arrayIn(read('plain.h')));
  });
});
