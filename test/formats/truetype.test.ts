import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compareFrames, createDevice, decodeFont, encodeFont } from '../../src/index.js';
import { glyphsOf } from '../../src/model/lazy-glyphs.js';
import { loadFont } from '../../src/node.js';
import '../../src/vitest.js';
import { ROOT, workspace } from '../support/command.js';
import { byClass, cmap, extension, gpos, KERN, onePair, sfnt, TRUETYPE, tablesOf } from './samples/truetype.js';
import { art, be16, be32, bytes, failure, patch, zeros } from './support.js';

const F = ['######', '#.....', '####..', '#.....', '#.....'];
const exact = { size: 8, hinting: 'none' } as const;
const read = (file, options = {}) => decodeFont(file, { ...exact, ...options });
const glyph = (font, character: string) => font.glyphs.get(character.codePointAt(0));
const withTables = (changes) => read(sfnt(tablesOf(changes)));

describe('containers', () => {
  it.each(['plain', 'collection', 'woff', 'woff2'])('reads %s', (name) => {
    const font = read(TRUETYPE[name]);
    expect(font).toMatchObject({ format: 'truetype', name: 'Boxes', height: 8, ascent: 6, warnings: [] });
    expect(font.header).toEqual({ name: 'Boxes', size: 8, COPYRIGHT: '©' });
    expect(art(glyph(font, 'F'))).toEqual(F);
    expect(glyph(font, 'j')).toMatchObject({ left: -1, top: 3, width: 2, height: 5, advance: 2 });
  });

  it('has the characters of its map, but no controls', () => {
    expect([...read(TRUETYPE.plain).glyphs.keys()]).toEqual([32, 70, 106, 124, 0x1f600]);
  });

  it.each([1, 'second'])('takes item %s of a collection', (item) => {
    const font = read(TRUETYPE.collection, { item });
    expect(font.items.map(({ name }) => name)).toEqual(['Boxes', 'Second']);
    expect([font.name, ...font.glyphs.keys()]).toEqual(['Second', 65]);
  });

  it('gives a symbol both its own code and the key that types it in Windows', () => {
    const font = read(TRUETYPE.symbol);
    expect([...font.glyphs.keys()].sort((a, b) => a - b)).toEqual([0x41, 0x20ac, 0xf041, 0xf080]);
    expect(art(glyph(font, 'A'))).toEqual(F);
  });

  it('reads a map in Macintosh codes', () => {
    expect([...withTables({ cmap: cmap({ 142: 2 }, 1, 0) }).glyphs.keys()]).toEqual([0xe9]);
  });

  it('reads a font of 17 MB, and keeps none of the caller’s bytes', () => {
    const file = sfnt(tablesOf({ junk: zeros(17 << 20) }));
    const font = read(file);
    file.fill(0);
    expect(art(glyph(font, 'F'))).toEqual(F);
  });
});

describe('embedded bitmaps', () => {
  const CROSS = ['.#.', '###', '.#.'];

  it('are used at their size, and outlines at any other', () => {
    const at = (options) => glyph(decodeFont(TRUETYPE.embedded, options), 'F');
    expect(art(at({ size: 8 }))).toEqual(CROSS);
    expect(at({ size: 8, smooth: false, hinting: 'font' })).toMatchObject({ left: 1, width: 3, advance: 5 });
    expect(at({ size: 16, hinting: 'font' }).width).toBe(12);
  });

  it('give way to outlines when the font’s own hinting is overruled', () => {
    expect(art(glyph(read(TRUETYPE.embedded), 'F'))).toEqual(F);
  });

  it('are all that an OTB has, so it takes its nearest size and refuses others', () => {
    const font = decodeFont(TRUETYPE.otb);
    expect(font).toMatchObject({ header: { size: 8 }, smooth: false, ascent: 6, height: 8 });
    expect(art(glyph(font, 'F'))).toEqual(CROSS);
    expect(failure(() => decodeFont(TRUETYPE.otb, { size: 9 })).message).toContain('must be one of 8; not 9');
  });
});

describe('one bit of ink', () => {
  const font = read(TRUETYPE.plain);

  it('is not the default: a quarter of a pixel is a quarter covered', () => {
    expect(font.smooth).toBe(true);
    expect([...glyph(font, '|').coverage]).toEqual([64, 64, 64, 64]);
  });

  it.each(['casio', 'psion', 'oc'] as const)('keeps a thin stem on %s with no option', (name) => {
    const crisp = createDevice(name);
    crisp.drawText('|', { font: read(TRUETYPE.plain, { smooth: false }) });
    const device = createDevice(name);
    expect(device.drawText('|', { font }).ink.height).toBeGreaterThanOrEqual(4);
    expect(compareFrames(device.scanOut(), crisp.scanOut()).equal).toBe(true);
    expect(compareFrames(device.scanOut(), createDevice(name).scanOut()).equal).toBe(false);
  });

  it('survives a spread', () => {
    const device = createDevice('casio');
    device.drawText('|', { font: { ...font, name: 'Other' }, y: -2 });
    expect(device).toShow('.#.\n.#.\n.#.\n.#.\n...');
  });

  it.each([['bdf'], ['hex'], ['psf'], ['psion-font'], ['okf', { smooth: false }]])(
    'keeps it in %s',
    (format, options = {}) => {
      const { bytes: file, warnings } = encodeFont(font, format, { chars: '|', ...options });
      expect(
        art(glyph(decodeFont(file), '|'))
          .join('')
          .replaceAll('.', ''),
      ).toBe('####');
      expect(warnings.join()).not.toContain('smoothing');
    },
  );
});

describe('kerning', () => {
  const afterF = (font) =>
    Object.fromEntries(Array.from(font.kerning.get(70), ([code, by]) => [String.fromCodePoint(code), by]));

  it('comes from the kern table, and moves the pen', () => {
    const font = read(TRUETYPE.kern);
    expect(afterF(font)).toEqual({ j: -2 });
    expect(createDevice('rgb').measureText('Fj', { font }).advance).toBe(8 - 2 + 2);
    expect(afterF(read(TRUETYPE.kern, { size: 12 }))).toEqual({ j: -3 });
  });

  it('comes from Apple’s form of it', () => {
    expect(afterF(withTables({ kern: bytes(be32(0x10000, 1, 22), be16(0, 0), KERN.subarray(10)) }))).toEqual({ j: -2 });
  });

  it.each(['gpos', 'woff', 'woff2'])('takes the first GPOS subtable that has a pair, in %s', (name) => {
    expect(afterF(read(TRUETYPE[name]))).toEqual({ j: -1, '|': 2 });
  });

  it('adds up lookups, follows extensions, and has a class for all other glyphs', () => {
    const font = withTables({
      GPOS: gpos([
        [9, extension(byClass(1, 2))],
        [2, onePair(2, 3, 3)],
      ]),
    });
    expect(afterF(font)).toEqual({ ' ': 1, F: 1, '😀': 1, j: 5, '|': 2 });
  });

  it('prefers GPOS, unless that has no kern feature', () => {
    const lookups = [[2, onePair(2, 3, 1)]];
    expect(afterF(withTables({ GPOS: gpos(lookups), kern: KERN }))).toEqual({ j: 1 });
    expect(afterF(withTables({ GPOS: gpos(lookups, 'mark'), kern: KERN }))).toEqual({ j: -2 });
  });

  it('is passed over, with a warning, if its table is broken', () => {
    const font = withTables({ GPOS: bytes(be32(0x10000), be16(999, 999, 999)) });
    expect([font.kerning, font.warningDetails[0].code]).toEqual([undefined, 'skipped']);
  });

  it('goes to a worker with the font', () => {
    const clone = structuredClone(read(TRUETYPE.kern));
    expect([afterF(clone), art(glyph(clone, 'F'))]).toEqual([{ j: -2 }, F]);
  });
});

describe('a damaged font', () => {
  it.each([
    ['cut short', TRUETYPE.plain.subarray(0, 300), 'truncated'],
    ['a web font cut short', TRUETYPE.woff2.subarray(0, 100), 'truncated'],
    ['a web font that does not unpack', patch(TRUETYPE.woff2, 110, zeros(40)), 'corrupt'],
    ['without a head table', sfnt(tablesOf({ head: undefined })), 'corrupt'],
    ['without a map', sfnt(tablesOf({ cmap: bytes(be16(0, 1, 3, 1), be32(12), be16(4, 999)) })), 'unsupported'],
    ['with broken outlines', sfnt(tablesOf({ glyf: zeros(200).fill(0x7f) })), 'corrupt'],
  ])('%s is refused, and the next font loads', (_, file, code) => {
    expect(failure(() => read(file))).toMatchObject({ code, format: 'truetype' });
    expect(art(glyph(read(TRUETYPE.plain), 'F'))).toEqual(F);
  });

  it('has a glyph rasterised only when it is drawn, so one bad glyph spoils only the text that needs it', () => {
    const { glyf, loca } = Object.fromEntries(tablesOf());
    const stem = new DataView(loca.buffer).getUint32(4 * 4);
    const font = withTables({ glyf: patch(glyf, stem, be16(999)), cmap: cmap({ 70: 2, 71: 2, 72: 2, 73: 2, 124: 4 }) });
    expect(createDevice('casio').drawText('F', { font }).ink.width).toBe(6);
    expect(failure(() => createDevice('casio').drawText('|', { font })).message).toContain('the glyph for | (U+007C)');
  });
});

it('refuses a size or a hinting that there is not', () => {
  expect(() => read(TRUETYPE.plain, { size: 513 })).toThrow('size must be');
  expect(() => read(TRUETYPE.plain, { hinting: 'light' })).toThrow('font, auto, none');
});

it('leaves no trace in the process, and prints nothing', () => {
  const { path } = workspace({
    good: TRUETYPE.plain,
    bad: sfnt(tablesOf({ head: undefined })),
    'main.mjs': `
      const { loadFont } = await import(${JSON.stringify(`file://${ROOT}/dist/node.js`)});
      const state = () => JSON.stringify([Object.getOwnPropertyNames(globalThis), process.eventNames()]);
      const before = state();
      try { loadFont(process.argv[2]); } catch {}
      loadFont(process.argv[3]).glyphs;
      console.log(state() === before);`,
  });
  const { stdout, stderr } = spawnSync(process.execPath, [path('main.mjs'), path('bad'), path('good')], {
    encoding: 'utf8',
  });
  expect([stdout, stderr]).toEqual(['true\n', '']);
});

const DEJAVU = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';

describe.skipIf(!process.env.CI && !existsSync(DEJAVU))('DejaVu Sans', () => {
  // These are the glyphs of Debian's FreeType 2.12.1, through its Python binding.
  it.each([
    [undefined, ['.####', '#...#', '#...#', '#...#', '.####', '....#', '....#']],
    ['font', ['.####', '#...#', '#...#', '#...#', '.####', '....#', '....#']],
    ['auto', ['.####', '#...#', '#...#', '#...#', '#...#', '.####', '....#', '....#']],
    ['none', ['.#..', '#.##', '#..#', '#..#', '#..#', '####', '...#', '...#']],
  ])('has FreeType’s q at size 10 with the hinting %s', (hinting, rows) => {
    const font = loadFont(DEJAVU, { size: 10, hinting, smooth: false });
    expect(art(glyphsOf(font).get(0x71))).toEqual(rows);
  });

  it('has the advance and the kerning of its tables', () => {
    // It has 2048 units to the em. A and V advance 1401, and HarfBuzz kerns them by -131.
    const { advance } = createDevice('rgb').measureText('AV', { font: loadFont(DEJAVU, { size: 256 }) });
    expect(advance).toBe(175 - 16 + 175);
  });
});
