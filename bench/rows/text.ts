import { pixelWords } from '../../hw/display.js';
import { createDevice, type Device, type Font, type Frame, type Glyph } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { prose } from '../inputs.js';
import { canvasPeers, type PlacedGlyph } from '../peers/canvas.js';
import { race } from '../race.js';
import { checkSame, type Figures, type Row } from '../row.js';

const PAGES = 4;

/** Lines that fill the screen, from some place in the prose. */
export function screenful(device: Device, font: Font, start: number): string[] {
  let text = prose().repeat(8).slice(start);
  return Array.from({ length: Math.floor(device.height / (font.height + font.lineGap)) }, () => {
    let length = 1;
    while (device.measureText(text.slice(0, length + 1), { font }).width <= device.width) length++;
    const line = text.slice(0, length);
    text = text.slice(length);
    return line;
  });
}

function placeGlyphs(font: Font, lines: readonly string[]): PlacedGlyph[] {
  return lines.flatMap((line, row) => {
    const glyphs = Array.from(line, (character): Glyph => font.glyphs.get(character.charCodeAt(0)) ?? font.fallback);
    let pen = font.trimsLines ? -glyphs[0].left : 0;
    return glyphs.map((glyph) => {
      const x = pen + glyph.left;
      pen += glyph.advance + font.spacing;
      return { glyph, x, y: row * (font.height + font.lineGap) + glyph.top };
    });
  });
}

function textRace(name: 'gp32' | 'psion' | 'casio'): Promise<Figures> {
  const device = createDevice(name);
  const font = loadFont(name);
  const pages = Array.from({ length: PAGES }, (_, page) => screenful(device, font, page * 251));
  const texts = pages.map((lines) => lines.join('\n'));
  const [paper] = pixelWords(device.scanOut());
  const draw = (text: string): void => {
    device.clear();
    device.drawText(text, { font });
  };
  const sameInk = (peer: string, page: number, frame: Frame): void => {
    draw(texts[page]);
    const inkOf = (drawn: Frame, blank: number): Uint8Array =>
      Uint8Array.from(pixelWords(drawn), (word) => Number(word !== blank));
    checkSame(peer, inkOf(device.scanOut(), paper), inkOf(frame, 0));
  };
  const placed = pages.map((lines) => placeGlyphs(font, lines));
  return race({
    amount: placed.flat().length / 1e6,
    ours: () => texts.forEach(draw),
    peers: canvasPeers(device, font, placed, sameInk),
  });
}

export const TEXT_ROWS: readonly Row[] = (
  [
    ['gp32', 'GP32'],
    ['psion', 'Psion'],
    ['casio', 'CASIO'],
  ] as const
).map(([name, machine]) => ({
  id: `text-${name}`,
  work: `A ${machine} screen of text`,
  unit: 'Mglyph/s',
  target: 10,
  measure: () => textRace(name),
}));
