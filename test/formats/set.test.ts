import { describe, expect, it } from 'vitest';
import { packStrings } from '../../src/formats/casio/superstring.js';
import { decodeCharacterSet, encodeCharacterSet } from '../../src/index.js';
import { CASIO, EVERY_STRING, SET_JSON, setFile } from './samples/casio.js';
import { be16, be32, bytes, failure, patch, seeded, textOf, utf8 } from './support.js';

const SPELLINGS = ['unicode', 'cat', 'newcat', 'ctf', 'casemul'];
const CHARACTERS = [
  { code: 0x41, unicode: 'é', cat: 'cat', newcat: 'new', ctf: 'ctf', casemul: 'emul' },
  { code: 0xf701, sequence: [0xf700, 0x41], unicode: '→', cat: '\\To ', casemul: 'x' },
];
/** With a checksum of zero, which is not checked. */
const edited = (offset, ...parts) => patch(patch(CASIO.set, 20, be32(0)), offset, ...parts);
const json = (characters, fields = {}) => utf8(JSON.stringify({ ...fields, characters }));

describe('reading a binary set', () => {
  it('reads just the spellings whose flags are on, in all 32 combinations', () => {
    for (let flags = 0; flags < 32; flags++) {
      const isOn = (key) => !SPELLINGS.includes(key) || flags & (1 << SPELLINGS.indexOf(key));
      const characters = CHARACTERS.map((all) => Object.fromEntries(Object.entries(all).filter(([key]) => isOn(key))));
      const set = decodeCharacterSet(setFile({ flags, ...EVERY_STRING }));
      expect([set.characters, set.leads, set.warnings]).toEqual([characters, [0xf7], []]);
    }
  });

  it('reads strings that overlap in the pool, and reports the saving', () => {
    const entries = [
      [be16(0x31), 0, 2, 0, 0, 0, 0, be32(0, 1)],
      [be16(0x32), 0, 2, 0, 0, 0, 0, be32(0, 0)],
    ];
    const set = decodeCharacterSet(
      bytes('CASIOFC\x7f', 1, 0, be16(2), 1, 0, be16(0x100), be32(0, 0, 67, 3), entries, 'abc'),
    );
    expect([set.characters.map(({ unicode }) => unicode), set.header.bytesSaved]).toEqual([['bc', 'ab'], 1]);
  });

  it('tells the user to upgrade for a newer version, however short the file', () => {
    expect(failure(() => decodeCharacterSet(bytes('CASIOFC\x7f', 2)))).toMatchObject({
      code: 'unsupported',
      offset: 8,
      message: expect.stringContaining('upgrade'),
    });
  });

  it.each([
    ['a wrong checksum', patch(CASIO.set, 20, be32(1)), 'checksum', 20],
    ['a sixth flag', edited(12, 0x3f), 'unsupported', 12],
    ['a file size that the pools do not add up to', edited(24, be32(9)), 'corrupt', 24],
    ['a pool size that the file size does not leave', edited(28, be32(9)), 'corrupt', 24],
    ['a string beyond the pool', edited(52, be32(2 ** 32 - 1)), 'corrupt', 52],
    ['Unicode that is not UTF-8', edited(104, 0xff), 'corrupt', 40],
    [
      'a sequence that holds itself',
      setFile({
        flags: 0,
        characters: [
          [0x41, 'B'],
          [0x42, 'A'],
        ],
      }),
      'corrupt',
      32,
    ],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodeCharacterSet(file))).toMatchObject({ code, format: 'set', offset });
  });

  it.each([
    ['reserved bytes', edited(16, 1)],
    ['picture format 0x0200', edited(14, 2)],
    ['repeated', setFile({ flags: 0, characters: [[0x41], [0x41]] })],
    ['cat length', patch(patch(setFile({ flags: 1, characters: [[0x41]] }), 20, be32(0)), 40, 3)],
  ])('only warns where the specification is silent: %s', (text, file) => {
    expect(decodeCharacterSet(file).warnings).toEqual([expect.stringContaining(text)]);
  });
});

describe('writing a binary set', () => {
  const write = (file) => encodeCharacterSet(decodeCharacterSet(file)).bytes;

  it('sorts the characters, indexes the leads, and sets only the flags in use', () => {
    const file = write(
      json(
        [
          { code: 'E60A', ctf: 'xy' },
          { code: '41', unicode: 'abc' },
        ],
        { pictureHeight: 7 },
      ),
    );
    const characters = [
      [0x41, '', 'abc'],
      [0xe60a, '', '', '', '', 'xy'],
    ];
    expect(file).toEqual(
      setFile({
        flags: 0x09,
        leads: [
          [0, 0],
          [0xe6, 1],
        ],
        characters,
      }),
    );
  });

  it("overlaps strings as in the specification's example", () => {
    const file = write(
      json([
        { code: '41', sequence: ['02', '03'] },
        { code: '42', sequence: ['01', '02'] },
      ]),
    );
    expect([file.subarray(28, 32), file.subarray(44, 48), file.subarray(-3)]).toEqual([
      be32(3),
      be32(1),
      bytes(1, 2, 3),
    ]);
  });

  it('keeps every spelling', () => {
    expect(decodeCharacterSet(write(CASIO.json)).characters).toEqual(CHARACTERS);
  });

  it('declares a lead that only a sequence uses', () => {
    expect(decodeCharacterSet(write(json([{ code: '41', sequence: ['E541'] }]))).characters[0].sequence).toEqual([
      0xe541,
    ]);
  });

  it('refuses what would not read back: a lead inside a sequence, or a string of 256 bytes', () => {
    expect(() => write(json([{ code: 'E541', sequence: ['E5', '42'] }]))).toThrow('E541 cannot hold 00E5');
    expect(() => write(json([{ code: '41', cat: 'x'.repeat(256) }]))).toThrow('character 0041');
  });

  it('packs any strings so that each is found at its offset', () => {
    const random = seeded(5);
    for (let round = 0; round < 100; round++) {
      const strings = Array.from({ length: 12 }, () =>
        Array.from({ length: 1 + random(6) }, () => 'ab'[random(2)]).join(''),
      );
      const { text, offsets } = packStrings(strings);
      expect(strings.map((string) => text.slice(offsets.get(string)).slice(0, string.length))).toEqual(strings);
    }
  });
});

describe('a set as JSON', () => {
  it('is written a character to a line, and read back', () => {
    expect(textOf(encodeCharacterSet(decodeCharacterSet(CASIO.set), 'set-json').bytes)).toBe(SET_JSON);
    expect(decodeCharacterSet(CASIO.json).characters).toEqual(CHARACTERS);
  });

  it('takes keys in any order, and an empty or null spelling for none', () => {
    const set = decodeCharacterSet(json([{ ctf: 'c', newcat: null, cat: '', unicode: 'u', code: '0x41' }]));
    expect(textOf(encodeCharacterSet(set, 'set-json').bytes)).toContain('{"code":"0041","unicode":"u","ctf":"c"}');
  });

  const digits = (code) => code.toString(16);
  const chain = (length, parts) =>
    Array.from({ length }, (_, at) => ({ code: digits(at + 2), sequence: Array(parts).fill(digits(at + 1)) }));
  const deep = `${'['.repeat(50_000)}${']'.repeat(50_000)}`;

  it.each([
    ['a code as a number', json([{ code: 65 }]), 'corrupt', 'characters[0].code, found 65'],
    ['a misspelled key', json([{ code: '41', unicod: 'A' }]), 'corrupt', 'found "unicod"'],
    ['a bare string for a character', json(['41']), 'corrupt', 'an object for characters[0]'],
    ['a height that a byte cannot hold', json([], { pictureHeight: 7.5 }), 'corrupt', 'pictureHeight, found 7.5'],
    ['a newer version', json([], { version: 2 }), 'unsupported', 'upgrade'],
    ['lists nested without end', utf8(`{"characters":[{"code":${deep}}]}`), 'corrupt', 'found a list'],
    ['a long chain of sequences, listed from its far end', json(chain(100, 1)), 'corrupt', 'nests without end'],
    ['sequences that double at each step', json(chain(11, 2)), 'corrupt', 'more than 1024'],
    ['text after the end', bytes(CASIO.json, 'more'), 'corrupt', `at byte ${CASIO.json.length}`],
    ['a comma after the last key', utf8(SET_JSON.replace('"x"}', '"x",}')), 'corrupt', 'JSON on line 7'],
    ['a comment', bytes('// mine\n', CASIO.json), 'corrupt', 'expected plain JSON'],
    ['a file cut short', CASIO.json.subarray(0, -8), 'truncated', 'more JSON'],
    ['a legacy code page', bytes(SET_JSON), 'needs-option', 'line 6; save it as UTF-8'],
  ])('refuses %s', (_, file, code, text) => {
    expect(failure(() => decodeCharacterSet(file))).toMatchObject({
      code,
      format: 'set-json',
      message: expect.stringContaining(text),
    });
  });
});
