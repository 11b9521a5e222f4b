import { describe, expect, it } from 'vitest';
import { createDevice, decodeFont, encodeFont, mergeFonts } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import '../../src/vitest.js';
import { TRUETYPE } from '../formats/samples/truetype.js';
import { art, fontOf, glyphOf, textOf, utf8 } from '../formats/support.js';

function drawn(font, text: string) {
  const device = createDevice('casio');
  device.drawText(text, { font });
  return device;
}

const small = fontOf({ a: ['#', '#', '.'] }, { ascent: 2, spacing: 1 });
const tall = fontOf({ a: ['##', '##', '##'], b: ['#.', '#.', '##'] });
/** Its H stands on row 3 of 8. */
const HEX = utf8('0048:A0E0A00000000000\n0067:0080808000000000\n');

describe('mergeFonts', () => {
  it('fills in only what is missing, on one baseline, and each glyph keeps its own spacing', () => {
    const font = mergeFonts(small, tall, fontOf({ b: ['.'], c: ['#'] }));
    expect(font).toMatchObject({ ascent: 3, height: 4 });
    expect(drawn(font, 'abca')).toShow('..#....\n#.#..#.\n#.####.\n.......');
  });

  it('finds characters through each font’s code page', () => {
    const cyrillic = fontOf({ À: ['##'] }, { encoding: 'windows-1251' });
    expect(
      [...mergeFonts(cyrillic, fontOf({ À: ['#'] })).glyphs].map(([code, glyph]) => [code, ...art(glyph)]),
    ).toEqual([
      [0x410, '##'],
      [0xc0, '#'],
    ]);
  });

  it('kerns only glyphs of the same font', () => {
    const boxes = decodeFont(TRUETYPE.gpos, { size: 8 });
    expect([...mergeFonts(fontOf({ j: ['#'] }), boxes).kerning.get(70)]).toEqual([[124, 2]]);
  });

  it('still hints outlines for a one-bit screen', () => {
    const font = mergeFonts(small, decodeFont(TRUETYPE.plain, { size: 8, hinting: 'none' }));
    expect(drawn(font, 'a|')).toShow('....\n....\n...#\n...#\n#..#\n#..#\n....');
  });

  it('gives plain glyphs a colour in a colour font, and takes it away in a plain one', () => {
    const red = fontOf({ r: glyphOf(['#'], { colors: Uint32Array.of(0xff0000) }) }, { colored: true });
    expect([...mergeFonts(red, fontOf({ w: ['#'] })).glyphs.get(0x77).colors]).toEqual([0xffffff]);
    expect(mergeFonts(small, red).glyphs.get(0x72).colors).toBeUndefined();
  });

  it('can be written as OKF when only the first font has shadows', () => {
    const font = decodeFont(encodeFont(mergeFonts(loadFont('gp32-shadow'), fontOf({ '€': ['#'] })), 'okf').bytes);
    const { shadow, width } = font.glyphs.get(0x80);
    expect([shadow.width - width, shadow.coverage.some(Boolean)]).toEqual([2, true]);
  });

  it('keeps every font’s copyright', () => {
    const [first, second] = ['A', 'B'].map((COPYRIGHT) => ({ ...small, header: { COPYRIGHT } }));
    expect(textOf(encodeFont(mergeFonts(first, second), 'bdf').bytes)).toContain('COPYRIGHT "A; B"');
  });
});

it('fits a line of more than 16 rows into .hex, if its ink has no more', () => {
  const font = fontOf({ A: glyphOf(['#'], { top: 3 }), g: glyphOf(['#'], { top: 18 }), ' ': [] }, { height: 19 });
  expect(textOf(encodeFont(font, 'hex', { chars: 'Ag' }).bytes)).toBe(
    `0041:80${'00'.repeat(15)}\n0067:${'00'.repeat(15)}80\n`,
  );
});

describe('a font that stores no baseline', () => {
  it('is measured by its letters when it is merged', () => {
    expect(drawn(mergeFonts(decodeFont(HEX), small), 'Ha')).toShow('#.#......\n###.....#\n#.#.....#\n.........');
  });

  it.each(['hex', 'psf'])('is measured when %s is converted, even if those letters are left out', (format) => {
    const font = decodeFont(format === 'hex' ? HEX : encodeFont(decodeFont(HEX), format).bytes);
    expect(textOf(encodeFont(font, 'bdf', { chars: 'g' }).bytes)).toContain('FONT_ASCENT 3\nFONT_DESCENT 5\n');
  });
});
