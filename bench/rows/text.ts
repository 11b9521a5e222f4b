import { pixelWords } from '../../hw/display.js';
import { createDevice, type Font, type Frame, type Glyph } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { canvasPeers, type PlacedGlyph } from '../peers/canvas.js';
import { race } from '../race.js';
import { checkSame, type Figures, type Row } from '../row.js';
import { proseScreens } from '../screens.js';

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

function textRace(name: 'gp32' | 'psion' | 'casio' | 'rgb'): Promise<Figures> {
  const device = createDevice(name);
  const font = loadFont(name);
  const pages = proseScreens(device, font);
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

const unit = 'Mglyph/s';

export const TEXT_ROWS: readonly Row[] = [
  { id: 'text-gp32', work: 'A GP32 screen of text', unit, target: 20, measure: () => textRace('gp32') },
  { id: 'text-psion', work: 'A Psion screen of text', unit, target: 20, measure: () => textRace('psion') },
  { id: 'text-casio', work: 'A CASIO screen of text', unit, target: 20, measure: () => textRace('casio') },
  { id: 'text-smooth', work: 'An `rgb` screen of smoothed text', unit, target: 10, measure: () => textRace('rgb') },
];
