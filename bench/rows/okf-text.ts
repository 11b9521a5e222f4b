// Text in a real OKF font, beside the same work in C.

import { createDevice, decodeFont } from '../../src/index.js';
import { okfFont } from '../inputs.js';
import { C_OKF, nativePeer } from '../peers/native.js';
import { race } from '../race.js';
import { checkSame, type Figures, type Row } from '../row.js';
import { breakLines, proseScreens } from '../screens.js';

type Style = Parameters<typeof okfFont>[0];

const ASCII = Array.from({ length: 94 }, (_, index) => 0x21 + index);

/** In the mode `load` a page starts from the font's bytes, and has each of its ASCII glyphs once. */
function okfRace(style: Style, mode: 'draw' | 'load'): Promise<Figures> {
  const file = okfFont(style);
  const gp32 = createDevice('gp32');
  const loaded = decodeFont(file);
  const letters = String.fromCharCode(...ASCII.filter((code) => loaded.glyphs.has(code)));
  const pages = mode === 'load' ? [breakLines(gp32, loaded, letters)] : proseScreens(gp32, loaded, loaded.height);
  const ours = (): void => {
    for (const lines of pages) {
      const font = mode === 'load' ? decodeFont(file) : loaded;
      gp32.clear(0);
      for (let row = 0; row < lines.length; row++) gp32.drawText(lines[row], { font, y: row * font.height });
    }
  };
  ours();
  const inputs = [file, ...pages.map((lines) => Buffer.from(lines.join('\n')))];
  const peer = nativePeer(C_OKF, mode, inputs, (name, output) => checkSame(name, gp32.vram, output));
  return race({ amount: pages.length, ours, peers: [peer] });
}

function row(id: string, work: string, target: number, style: Style, mode: 'draw' | 'load'): Row {
  return { id, work, unit: mode === 'load' ? 'fonts/s' : 'screens/s', target, measure: () => okfRace(style, mode) };
}

export const OKF_TEXT_ROWS: readonly Row[] = [
  row('okf-plain', 'A screen of text in an OKF font', 2, 'plain', 'draw'),
  row('okf-smooth', 'A screen of smoothed text', 5, 'smooth', 'draw'),
  row('okf-first-plain', 'An OKF font, from its bytes to its ASCII glyphs drawn', 0.5, 'plain', 'load'),
  row('okf-first-smooth', 'A smoothed font, from its bytes to its ASCII glyphs drawn', 1, 'smooth', 'load'),
];
