import { describe, expect, it } from 'vitest';
import { summarise } from '../../src/convert/describe.js';
import { writableFormats } from '../../src/formats/table.js';
import {
  createDevice,
  decodeFile,
  decodeFont,
  decodePicture,
  encodeCharacterSet,
  encodeFont,
  encodePicture,
  toFrame,
} from '../../src/index.js';
import { CASIO } from '../formats/samples/casio.js';
import { OKF } from '../formats/samples/okf.js';
import { OC } from '../formats/samples/opencomputers.js';
import { PSION } from '../formats/samples/psion.js';
import { art, bytes, fontOf, frameOf, glyphOf, le16, rgba } from '../formats/support.js';
import { readBack } from '../support/folder.js';

const FONT_FORMATS = writableFormats('font').map(({ name }) => name);
const containing = (...texts) => texts.map((text) => expect.stringContaining(text));
const convert = (font, format, options?) => readBack(encodeFont(font, format, options));
const codesOf = (font) => [...font.glyphs.keys()].sort((a, b) => a - b);

/** The top left of a screen with this text on it. */
function drawn(font, text, width) {
  const device = createDevice('rgb', { width, height: 3 });
  device.drawText(text, { font, color: 'white' });
  return art({ width, coverage: rgba(device.scanOut()).map((pixel) => (pixel >>> 31) * 255) });
}

describe('converting a font', () => {
  const eight = (...rows) => glyphOf(rows, { advance: 8 });
  const FONT = fontOf({ é: eight('#.', '.#', '##'), j: { ...eight('#', '#'), left: 2, top: 1 }, ' ': eight() });

  it.each(FONT_FORMATS)('draws the same text once it is %s', (format) => {
    expect(drawn(convert(FONT, format), 'é j', 20)).toEqual([
      '#...................',
      '.#................#.',
      '##................#.',
    ]);
  });

  it.each(FONT_FORMATS.filter((format) => format !== 'okf' && format !== 'psf'))(
    'gives %s a glyph for the space that OKF only implies',
    (format) => {
      const font = convert(decodeFont(OKF.raw16), format);
      // The default width of 4, and the separation of -1. A .hex cell is 8 wide.
      expect(font.glyphs.get(32).advance + font.spacing).toBe(format === 'hex' ? 8 : 3);
    },
  );

  it.each(['okf', 'hff', 'psion-font'])(
    'grows the cell of %s for ink outside the line, and names the glyphs',
    (format) => {
      const font = fontOf({ A: ['#'], É: glyphOf(['#', '#'], { top: -1 }), g: glyphOf(['#'], { top: 1 }) });
      expect(encodeFont(font, format).warnings).toEqual([
        'the cell grew from 1 to 3 rows to hold É (U+00C9), g (U+0067)',
      ]);
      expect(art(convert(font, format).glyphs.get(0x67)).map((row) => row !== '.')).toEqual([false, false, true]);
    },
  );

  it('widens a glyph that overhangs, instead of cropping it', () => {
    const font = fontOf({ f: glyphOf(['####'], { left: -1, advance: 2 }) });
    expect(encodeFont(font, 'psion-font').warnings).toEqual(containing('wider: f (U+0066)'));
    expect(art(convert(font, 'psion-font').glyphs.get(0x66))).toEqual(['####']);
  });

  it.each(['okf', 'hff', 'psion-font', 'bdf'])('keeps a glyph of 70 pixels, and one of none, in %s', (format) => {
    const row = `#${'.'.repeat(31)}#${'.'.repeat(31)}#....#`;
    expect(drawn(convert(fontOf({ W: [row], z: glyphOf([]) }), format), 'zW', 70)[0]).toBe(row);
  });

  it("re-codes into the format's character set, and names what that lacks", () => {
    const font = fontOf({ é: ['#'], '€': ['#'], '😀': ['#'] });
    expect(codesOf(convert(font, 'okf'))).toEqual([0x80, 0xe9]);
    expect(codesOf(convert(font, 'psion-fast-font'))).toEqual([0x82]);
    expect(encodeFont(font, 'psion-fast-font').warnings).toEqual(containing('left out: € (U+20AC), 😀 (U+1F600)'));
    expect(codesOf(convert(decodeFont(OKF.raw16), 'hex'))).toEqual([0x20, 0x41, 0x20ac]);
  });

  it('re-codes into the character set that is asked for, if the format can hold its codes', () => {
    expect(codesOf(convert(fontOf({ Ж: ['#'] }), 'okf', { encoding: 'CP1251' }))).toEqual([0xc6]);
    expect(codesOf(convert(fontOf({ é: ['#'] }), 'bdf', { encoding: 'fontcharacter' }))).toEqual([0xe60a]);
    expect(() => encodeFont(FONT, 'okf', { encoding: 'unicode' })).toThrow('needs a code page');
    expect(() => encodeFont(fontOf({ Ā: ['#'] }, { encoding: 'cp850' }), 'psion-font')).toThrow('rules out code 0x100');
  });

  it('keeps the ranges and the characters that are asked for, and names those that the font lacks', () => {
    const font = fontOf({ a: ['#'], b: ['#'], c: ['#'], é: ['#'] });
    const options = { ranges: [[0x62, 0x63]], chars: 'e\u0301Z' };
    expect(codesOf(convert(font, 'bdf', options))).toEqual([0x62, 0x63, 0xe9]);
    expect(encodeFont(font, 'bdf', options).warnings).toEqual(['the font lacks Z (U+005A)']);
  });

  it.each(FONT_FORMATS)('refuses to write %s without a glyph', (format) => {
    expect(() => encodeFont(FONT, format, { chars: 'Z' })).toThrow('no glyph is left');
  });

  it('writes a font whose glyphs have no codes only as BDF', () => {
    const font = { ...FONT, glyphs: new Map(), uncoded: [glyphOf(['#'])] };
    expect(art(convert(font, 'bdf').uncoded[0])).toEqual(['#']);
    expect(() => encodeFont(font, 'hex')).toThrow('no glyph is left');
  });

  it.each(FONT_FORMATS)('refuses to write as %s glyphs that lie further apart than any font may', (format) => {
    const font = fontOf({ a: glyphOf(['#'], { top: -3000 }), b: glyphOf(['#'], { top: 3000 }) });
    expect(() => encodeFont(font, format)).toThrow('span 1x6001 pixels');
  });

  it('refuses to blow a few dots up into vast cells', () => {
    const dots = Object.fromEntries(Array.from('abcde', (letter) => [letter, glyphOf(['#'], { advance: 4000 })]));
    const font = fontOf(dots, { height: 4000 });
    expect(() => encodeFont(font, 'hff')).toThrow('more than 64000000 pixels');
    expect(convert(font, 'bdf').glyphs.size).toBe(5);
  });

  it('warns of each thing that a plain format drops', () => {
    const glyph = glyphOf(['#+'], { colors: Uint32Array.of(1, 2) });
    const rich = {
      smooth: true,
      colored: true,
      shadowColor: 0,
      lineGap: 2,
      kerning: new Map([[65, new Map([[65, 1]])]]),
      uncoded: [glyph],
    };
    const { bytes: file, warnings } = encodeFont(fontOf({ A: glyph }, rich), 'psion-font');
    expect(warnings).toEqual(
      containing('smoothing', 'colour', 'shadows', 'gap between lines', 'kerning', 'without a code'),
    );
    expect(art(decodeFont(file).glyphs.get(65))).toEqual(['#.']);
  });

  it('refuses a format or an option that does not apply, and says where it would', () => {
    expect(() => encodeFont(FONT, 'png')).toThrow(/must be one of okf, .*; not "png"/);
    expect(() => encodeFont(FONT, 'bdf', { depth: 8 })).toThrow('depth applies when writing okf, not bdf');
    expect(() => encodeFont(FONT, 'okf', { colour: 'red' })).toThrow('"colour" is not an option');
    expect(() => encodeFont(OKF.raw16, 'bdf')).toThrow(TypeError);
    expect(() => encodeCharacterSet(FONT)).toThrow(TypeError);
  });
});

describe('converting a picture', () => {
  const [BLACK, WHITE] = [0x000000ff, 0xffffffff];
  const DOTS = [WHITE, BLACK, BLACK, BLACK, BLACK, WHITE, WHITE, WHITE];

  it.each(['ogf', 'ogf-fuchas', 'ocif', 'ctif'])('turns each 2x4 pixels into the dots of one %s cell', (format) => {
    const { bytes: file, warnings } = encodePicture(frameOf(2, DOTS), format);
    const pixels = rgba(toFrame(decodePicture(file)));
    // A dot is 4x4 pixels on the screen.
    expect([pixels.length, DOTS.map((_, dot) => pixels[(dot >> 1) * 32 + (dot & 1) * 4]), warnings]).toEqual([
      128,
      DOTS,
      [],
    ]);
  });

  it('warns that clear pixels do not stay so as cells', () => {
    expect(encodePicture(frameOf(1, [0]), 'ocif').warnings).toEqual(containing('laid over black'));
  });

  it('refuses to make more cells than it would read back', () => {
    const photo = { width: 2000, height: 2001, data: new Uint8ClampedArray(2000 * 2001 * 4) };
    expect(() => encodePicture(photo, 'ogf')).toThrow('more than 500000 cells; `fit`');
  });

  it('keeps the transparency of cells in a PNG', () => {
    expect(rgba(decodePicture(encodePicture(decodePicture(OC.ocif6), 'png').bytes))[8]).toBe(0x0f0f0f7f);
  });

  it('dithers a grey to about half ink on request', () => {
    const inkOf = (dither) => {
      const { bytes: file } = encodePicture(frameOf(16, Array(256).fill(0x808080ff)), 'g1m', { dither });
      return decodePicture(file).native.values.filter(Boolean).length;
    };
    expect(inkOf('none') % 256).toBe(0);
    for (const dither of ['ordered', 'floyd-steinberg']) expect(Math.abs(inkOf(dither) - 128)).toBeLessThan(16);
  });

  it('warns when only the first image of an animation is written', () => {
    expect(encodePicture(decodePicture(OC.ogfAnimation), 'png').warnings).toEqual(containing('first of 2 images'));
  });

  it('writes an animation as a GIF with a delay in hundredths before each frame', () => {
    const gif = Buffer.from(encodePicture(decodePicture(OC.ogfAnimation), 'gif').bytes);
    expect([bytes(gif.subarray(0, 10)), gif.at(-1)]).toEqual([bytes('GIF89a', le16(16, 16)), 0x3b]);
    expect(gif.toString('hex').match(/21f904..1900..002c/g)).toHaveLength(2);
  });

  it('warns of the colours and the partial transparency that a GIF cannot hold', () => {
    const pixels = Array.from({ length: 300 }, (_, at) => at * 0x70100 + (at === 0 ? 0x80 : 0xff));
    expect(encodePicture(frameOf(300, pixels), 'gif').warnings).toEqual(
      containing('partial transparency', '256 colours'),
    );
  });

  it('refuses what is not a picture, and an option of another format', () => {
    expect(() => encodePicture({ width: 2, height: 2, data: new Uint8ClampedArray(4) }, 'png')).toThrow(TypeError);
    expect(() => encodePicture(frameOf(2, DOTS), 'png', { slot: 'PICT1' })).toThrow('slot applies when writing g1m');
  });
});

describe('a summary', () => {
  it.each([
    ['a font', OKF.shadow8, { name: 'Café', glyphs: 2, height: 2, ink: 'crisp, coloured, with a shadow' }],
    ['pixels', PSION.pair, { width: 4, height: 1 }],
    ['an animation', OC.ogfAnimation, { columns: 2, rows: 1, frames: 2, frameTime: 250 }],
    ['a set', CASIO.set, { characters: 2 }],
  ])('gives what matters most about %s', (_, file, expected) => {
    expect(summarise(decodeFile(file))).toMatchObject(expected);
  });
});
