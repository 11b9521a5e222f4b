// What the manual promises of pictures, for every format that is written and every command that writes one.

import { describe, expect, it } from 'vitest';
import { readCArrays } from '../../src/formats/c-source.js';
import { writableFormats } from '../../src/formats/table.js';
import { decodePicture, encodePicture, encodePng, toFrame } from '../../src/index.js';
import { ANIMATIONS, lettersOf } from '../formats/samples/animations.js';
import { OC } from '../formats/samples/opencomputers.js';
import { PSION } from '../formats/samples/psion.js';
import { bytes, frameOf, le16, seeded } from '../formats/support.js';
import { workspace } from '../support/command.js';

/** The manual's table: transparency from pixels, animation, few colours, and a screen of its own. */
const HOLDS = {
  png: 'clear',
  bmp: 'clear',
  pcx: '',
  mirko: 'clear few screen',
  sprite: 'clear few screen',
  'psion-pic': 'few screen',
  g1m: 'few screen',
  ogf: 'frames few screen cells',
  'ogf-fuchas': 'few screen cells',
  ocif: 'few screen cells',
  ctif: 'few screen cells',
  gif: 'clear frames few',
};
const FORMATS = Object.keys(HOLDS);
const holds = (format, what) => HOLDS[format].includes(what);

const random = seeded(1);
const ICON = frameOf(4, [0, 255, 255, 0, ...Array(12).fill(255)]);
/** Three bitmaps of 1x1 that share two blank bytes, whose checksum is zero. */
const SEVERAL = bytes(
  'PIC\xdc00',
  le16(3),
  [24, 12, 0].map((offset) => le16(0, 1, 1, 2, offset, 0)),
  0,
  0,
);
const FILES = {
  'icon.png': encodePng(ICON),
  'plain.png': encodePng(frameOf(4, Array(16).fill(255))),
  'noise.png': encodePng(
    frameOf(
      32,
      Array.from({ length: 1024 }, () => random(2 ** 24) * 256 + 255),
    ),
  ),
  'walk.gif': ANIMATIONS.gif,
  'walk.png': ANIMATIONS.apng,
  'several.pic': SEVERAL,
  'pair.pic': PSION.pair,
  'walk.ogf': OC.ogfAnimation,
};
const codesOf = ({ warningDetails = [] }) => warningDetails.map(({ code }) => code);

function run(line) {
  const space = workspace(FILES);
  const { status, stderr, stdout } = space.fbsim(...line.split(' '));
  return { ...space, status, stderr, stdout };
}

it('knows every format that is written', () => {
  expect(writableFormats('picture').map(({ name }) => name)).toEqual(FORMATS);
});

describe.each(FORMATS)('%s', (format) => {
  it('keeps clear pixels and frames, or warns', () => {
    const { bytes, constants, warningDetails } = encodePicture(ICON, format);
    expect(codesOf({ warningDetails })).toEqual(holds(format, 'clear') ? [] : ['transparency-lost']);
    if (holds(format, 'clear') && !constants) expect(decodePicture(bytes).data[3]).toBe(0);
    for (const file of [ANIMATIONS.gif, ANIMATIONS.apng, OC.ogfAnimation]) {
      if (format === 'ctif' && file === OC.ogfAnimation) continue;
      expect(codesOf(encodePicture(decodePicture(file), format)).includes('frames-lost')).toBe(
        !holds(format, 'frames'),
      );
    }
  });

  it('warns of what a screen loses', () => {
    const { status, stderr } = run(`convert walk.gif out --to ${format} -d casio`);
    expect([status, /transparency/.test(stderr), /first of 3/.test(stderr)]).toEqual([
      0,
      true,
      !holds(format, 'frames'),
    ]);
  });

  if (holds(format, 'screen'))
    it('keeps clear pixels under --fit, or warns', () => {
      const { status, stderr, frame } = run(`convert icon.png out.h --to ${format} --fit`);
      expect([status, /transparency/.test(stderr)]).toEqual([0, !holds(format, 'clear')]);
      const { height, data } = frame('out.h');
      expect([height > 60, data[3] === 0]).toEqual([true, holds(format, 'clear')]);
    });

  it('dithers if it has few colours, and else says why not', () => {
    const { status, stderr, read } = run(`convert noise.png out --to ${format} --dither ordered`);
    if (!holds(format, 'few')) expect([status, stderr]).toEqual([2, expect.stringContaining('holds every colour')]);
    else {
      const written = (dither) => encodePicture(decodePicture(FILES['noise.png']), format, { dither }).bytes;
      expect(read('out')).toEqual(written('ordered'));
      expect(read('out')).not.toEqual(written('none'));
    }
  });

  if (holds(format, 'cells'))
    it('warns if no screen is large enough', () => {
      const sized = (width, height) => codesOf(encodePicture(frameOf(width, Array(width * height).fill(255)), format));
      expect([sized(322, 4), sized(320, 4), sized(4, 252)]).toEqual([['off-screen'], [], []]);
    });
});

describe.each([
  ['convert plain.png', [...FORMATS, 'txt']],
  ['convert plain.png -d casio', ['dump']],
  ['show plain.png -d casio -o', ['g1m', 'sprite', 'dump']],
  ['text A -d casio -o', ['png', 'mirko', 'dump']],
  ['chart casio --range 41-42 -o', ['bmp', 'sprite']],
])('%s', (line, formats) => {
  it.each(formats)('puts %s in a C array', (format) => {
    const { fbsim, read } = workspace(FILES);
    for (const name of ['out', 'out.h']) expect(fbsim(...line.split(' '), name, '--to', format).status).toBe(0);
    expect(readCArrays(read('out.h'))).toEqual([{ name: 'out', bytes: read('out') }]);
  });
});

it.each([
  ['convert plain.png out.h', 'sprite'],
  ['convert plain.png out.c -d gp32-8', 'sprite'],
  ['convert plain.png out.h -d casio', 'dump'],
  ['convert plain.png out.h -d oc', 'ogf'],
  ['convert walk.ogf out.h', 'ogf'],
  ['convert plain.png out.pcx.h', 'pcx'],
  ['convert plain.png out.bin.h -d gp32', 'dump'],
  ['text A -o out.h', 'dump'],
  ['text A --crop -o out.h', 'sprite'],
])('%s holds a %s', (line, format) => {
  const { fbsim, status } = run(line);
  const name = line.split(' ').find((word) => word.startsWith('out.'));
  expect([status, JSON.parse(fbsim('info', name, '--json').stdout)[0].format]).toEqual([0, format]);
});

it.each([
  ['convert icon.png out.bin -d casio', 'transparency'],
  ['convert several.pic out.png', 'picture of 3 items'],
  ['convert icon.png out.txt', 'transparency'],
  ['show icon.png -d oc -o out.ogf', 'transparency'],
  ['convert walk.gif out.bin -d casio --background white', 'first of 3'],
  ['show walk.ogf -d casio -o out.bin', 'last of 2'],
  ['show walk.png -d casio -o out.txt', 'first of 3'],
  ['show walk.png -d casio', 'first of 3'],
])('%s fails under --strict, and writes nothing', (line, words) => {
  const { status, stderr, stdout, list } = run(`${line} --strict`);
  expect([status, stderr, stdout, list()]).toEqual([2, expect.stringContaining(words), '', Object.keys(FILES).sort()]);
});

it.each([
  'convert icon.png out.ogf --fit --background white',
  'show icon.png -d casio -o out.png',
  'convert walk.gif out.png --item 2',
  'convert walk.png out.gif',
  'convert pair.pic out.png',
  'convert several.pic out.png --item 0',
])('%s loses nothing that was not asked for', (line) => {
  expect(run(`${line} --strict`)).toMatchObject({ status: 0, stderr: '' });
});

it.each(['rgb', 'oc'])('shows each frame of pixels on a fresh %s screen, for its own time', (device) => {
  const { read } = run(`show walk.gif -d ${device} --background magenta --crop -o out.gif`);
  const { frames = [], frameTimes } = decodePicture(read('out.gif'));
  const dot = device === 'oc' ? 4 : 1;
  const shown = frames.map((frame) => [0, 1, 2].map((x) => lettersOf(toFrame(frame))[x * dot]).join(''));
  expect([shown, frameTimes]).toEqual([
    ['rmm', 'mgm', 'mmb'],
    [50, 100, 250],
  ]);
});

it.each([
  ['convert plain.png out.bin --to sprite --depth 8 --palette own', 'only C source'],
  ['convert plain.png out.h --pad 3', '--pad must be'],
  ['convert plain.png out.h --palette own', '--depth 8'],
  ['convert plain.png out.gif --key-color red', '--key-color applies when writing mirko or sprite'],
  ['text A --key-color red', 'needs an output file'],
])('%s is an error', (line, words) => {
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});
