import { blendRgb, type Rgb } from '../../hw/color.js';
import { encodeFont, type Font } from '../../src/index.js';
import { rasterizeOnCanvas } from './canvas-font.js';

const FOLDER = '/usr/share/fonts/truetype/dejavu';

/** Bitstream's licence keeps the names Bitstream and Vera from changed versions; these have neither. */
function rasterize(file: string, size: number, smooth: boolean, name: string): Font {
  return { ...rasterizeOnCanvas(`${FOLDER}/${file}.ttf`, size, smooth), name };
}

/** Colours the glyphs from the top of the capitals to the baseline. */
function withGradient(font: Font, top: Rgb, bottom: Rgb): Font {
  const capital = font.glyphs.get(0x48)?.top ?? 0;
  const colorAt = (y: number): Rgb =>
    blendRgb(bottom, top, Math.round(255 * Math.max(0, Math.min(1, (y - capital) / (font.ascent - capital)))));
  const glyphs = Array.from(font.glyphs, ([code, glyph]) => {
    return [
      code,
      {
        ...glyph,
        colors: Uint32Array.from(glyph.coverage, (_, at) => colorAt(glyph.top + Math.floor(at / glyph.width))),
      },
    ] as const;
  });
  return { ...font, colored: true, glyphs: new Map(glyphs) };
}

export function dejavuFonts(): Record<string, Uint8Array> {
  return {
    'plain.okf': encodeFont(rasterize('DejaVuSans', 13, false, 'fbsim Plain'), 'okf').bytes,
    'gold.okf': encodeFont(
      withGradient(rasterize('DejaVuSerif-Bold', 24, true, 'fbsim Gold'), 0xfff4b0, 0xe88a10),
      'okf',
    ).bytes,
    'shadow.okf': encodeFont(rasterize('DejaVuSans-Bold', 17, false, 'fbsim Shadow'), 'okf', { shadow: { x: 2, y: 2 } })
      .bytes,
    'indexed.okf': encodeFont(
      withGradient(rasterize('DejaVuSansMono-Bold', 15, false, 'fbsim Indexed'), 0xd0ffff, 0x30a0ff),
      'okf',
      { depth: 8 },
    ).bytes,
    'sans.hff': encodeFont(rasterize('DejaVuSans', 14, true, ''), 'hff').bytes,
  };
}
