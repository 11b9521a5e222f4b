// A screen for each machine, drawn through its own calls. It is the README's picture, and `npm start` writes it.

import { drawMontage } from '../src/convert/montage.js';
import {
  type CasioDevice,
  createDevice,
  type Frame,
  type Gp32Device,
  type OcDevice,
  type PsionDevice,
  renderScreen,
} from '../src/index.js';
import { loadFont } from '../src/node.js';

type Channels = readonly [red: number, green: number, blue: number];

/** Hills at dusk, without Math.sin or Math.pow, so that every platform draws the same. */
export function landscape(width: number, height: number): Frame {
  const data = new Uint8ClampedArray(width * height * 4);
  const wave = (x: number, period: number): number => {
    const phase = ((x % period) * 2) / period - 1;
    return phase * (1 - Math.abs(phase)) * 4;
  };
  const colorAt = (x: number, y: number): Channels => {
    if (y > 205 + 12 * wave(x + 40, 260)) return [14, 12 + (240 - y) / 3, 44];
    if (y > 178 + 16 * wave(x + 120, 190)) return [52, 28, 96 - (y - 160) / 2];
    const glow = Math.max(0, 1 - ((x - 236) * (x - 236) + (y - 168) * (y - 168)) / 14000);
    return glow > 0.93 ? [255, 236, 160] : [16 + y + 70 * glow, 18 + (y * y) / 420 + 70 * glow, 84 + y / 6];
  };
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++, at += 4) data.set([...colorAt((x * 320) / width, (y * 240) / height), 255], at);
  return { width, height, data };
}

export function gp32Scene(): Gp32Device {
  const gp32 = createDevice('gp32');
  gp32.drawPicture(landscape(320, 240), { dither: 'ordered' });
  gp32.drawText('GamePark GP32', { font: loadFont('gp32-gold'), y: 16, align: 'center' });
  gp32.drawText('OKF fonts, with shadows', { font: loadFont('gp32-shadow'), y: 56, align: 'center' });
  gp32.drawText('Start\nOptions\nHigh scores', { font: loadFont('gp32-8bit'), x: 28, y: 92 });
  gp32.drawText('320x240, RGB555, stored sideways', { y: 219, align: 'center', opacity: 22 });
  return gp32;
}

export function psionScene(): PsionDevice {
  const psion = createDevice('psion3a');
  const print = (x: number, y: number, style: number, text: string): void => {
    psion.gAT(x, y);
    psion.gSTYLE(style);
    psion.gPRINT(text);
  };
  psion.gGREY(1);
  psion.gFILL(480, 34, 0);
  psion.gGREY(0);
  print(10, 26, 9, 'Psion Series 3a');
  for (const [row, style] of ['Bold', 'Underline', 'Inverse', 'Double', 'Mono', 'Italic'].entries())
    print(14 + 92 * (row % 3), row < 3 ? 60 : 94, 1 << row, style);
  print(14, 124, 0, 'A black plane over a grey one, drawn with');
  print(14, 140, 0, "OPL's gPRINT, gFILL and gBOX. Café, £5, ½.");
  psion.drawPicture(landscape(156, 112), { x: 312, y: 41, dither: 'floyd-steinberg' });
  psion.gAT(311, 40);
  psion.gBOX(158, 114);
  return psion;
}

export function casioScene(): CasioDevice {
  const casio = createDevice('casio');
  casio.printXY(0, 0, '   CASIO fx-9860G    ', 1);
  casio.locate(1, 3, '√(A²+B²)→C');
  casio.locate(1, 4, 'θ≤π÷2⇒r×3');
  casio.locate(11, 6, '3.141592654');
  for (const [key, label] of ['CALC', 'DEL', 'LIST', 'STAT', 'SOLVE'].entries())
    casio.printMini(2 + 26 * key, 57, label);
  return casio;
}

export function ocScene(): OcDevice {
  const oc = createDevice('oc');
  const { gpu } = oc;
  gpu.setResolution(88, 30);
  oc.drawPicture(landscape(176, 120));
  oc.drawText('OpenComputers', { font: loadFont('psion'), y: 24, align: 'center', style: ['bold'] });
  const lines = [
    '/home # lua',
    'lua> gpu.set(1, 1, "Привет, κόσμε ☺")',
    'true',
    '',
    'Pictures are braille, 2x4 dots a cell.',
  ];
  gpu.setBackground(0x000000);
  gpu.setForeground(0x66db80);
  const rows = [`╔${'═'.repeat(42)}╗`, ...lines.map((line) => `║ ${line.padEnd(41)}║`), `╚${'═'.repeat(42)}╝`];
  for (const [index, row] of rows.entries()) gpu.set(5, 9 + index, row);
  return oc;
}

export function showcase(): Frame {
  const panels = [
    { title: 'gp32', frame: renderScreen(gp32Scene(), { scale: 2 }) },
    { title: 'oc', frame: ocScene().scanOut() },
    { title: 'psion3a', frame: renderScreen(psionScene(), { scale: 2 }) },
    { title: 'casio', frame: renderScreen(casioScene(), { look: 'lcd' }) },
  ];
  return drawMontage(panels, 1360);
}
