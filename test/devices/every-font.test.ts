// Every font format, drawn on every device.

import { describe, expect, it } from 'vitest';
import { DEVICE_NAMES } from '../../src/devices/table.js';
import { FORMATS } from '../../src/formats/table.js';
import { createDevice, decodeFont, encodeFont, encodePng, type Font, type Frame } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { TRUETYPE } from '../formats/samples/truetype.js';
import { WINDOWS } from '../formats/samples/windows.js';
import { readBack } from '../support/folder.js';
import { colorAt, fontOf, paintFrame } from '../support/pixels.js';

const F = ['######..', '#.......', '####....', '#.......', '#.......'];
const ROWS = F.map((row) => Number.parseInt(row.replaceAll('#', '1').replaceAll('.', '0'), 2));
const source = fontOf({ F: F.join('/') }, { height: 5, ascent: 5 });
const sheet = (ink: number, paper: number) => encodePng(paintFrame(8, 5, (x, y) => (F[y][x] === '#' ? ink : paper)));
const words = (...values: number[]) => [...new Uint8Array(Uint32Array.from(values).buffer)];
const halves = (...values: number[]) => [...new Uint8Array(Uint16Array.from(values).buffer)];

/** No properties, then metrics, bitmaps, encodings and accelerators. Rows are one byte, highest bit leftmost. */
function pcf() {
  const tables: [type: number, format: number, body: number[]][] = [
    [1, 0, words(0, 0)],
    [4, 0, [...words(1), ...halves(0, 8, 8, 5, 0, 0)]],
    [8, 8, [...words(1, 0, 5, 10, 20, 40), ...ROWS, 0, 0, 0]],
    [32, 0, halves(70, 70, 0, 0, 70, 0)],
    [2, 0, [...words(0, 0, 5, 0, 0), ...halves(0, 8, 8, 5, 0, 0, 0, 8, 8, 5, 0, 0)]],
  ];
  let offset = 8 + 16 * tables.length;
  const directory = tables.flatMap(([type, format, body]) => {
    offset += 4 + body.length;
    return words(type, format, 4 + body.length, offset - 4 - body.length);
  });
  const bodies = tables.flatMap(([, format, body]) => [...words(format), ...body]);
  return Uint8Array.from([...words(0x70636601, tables.length), ...directory, ...bodies]);
}

const BMFONT = `info face="F" size=5
common lineHeight=5 base=5 scaleW=8 scaleH=5 pages=1
page id=0 file="f.png"
char id=70 x=0 y=0 width=8 height=5 xoffset=0 yoffset=0 xadvance=8 page=0`;

const READ_ONLY: Record<string, () => Font> = {
  pcf: () => decodeFont(pcf()),
  psf: () => decodeFont(Uint8Array.from([0x36, 4, 0, 5, ...Array(70 * 5).fill(0), ...ROWS, ...Array(185 * 5).fill(0)])),
  bmfont: () => decodeFont(new TextEncoder().encode(BMFONT), { readFile: () => sheet(0xffffff, 0) }),
  truetype: () => decodeFont(TRUETYPE.plain, { size: 8, hinting: 'none' }),
  'windows-fon': () => decodeFont(WINDOWS.ne),
  'windows-fnt': () => decodeFont(WINDOWS.fnt2),
  sheet: () => decodeFont(sheet(0, 0xffffff), { sheet: { width: 8, height: 5, first: 70 } }),
};

const formats = FORMATS.filter(({ kind }) => kind === 'font').map(({ name }) => name);
const devices = DEVICE_NAMES.filter((name) => name !== 'psion');
const isInk = (frame: Frame, x: number, y: number) => colorAt(frame, x, y) !== colorAt(frame, frame.width - 1, 0);

describe.each(formats)('a font in %s', (format) => {
  it.each(devices)('shows its glyph on %s', (name) => {
    const font = READ_ONLY[format]?.() ?? readBack(encodeFont(source, format));
    const device = createDevice(name);
    const { ink } = device.drawText('F', { font, x: 8, y: 16 });
    const [frame, dot] = [device.scanOut(), device.machine === 'oc' ? 4 : 1];
    const shown = F.map((row, y) =>
      Array.from(row, (_, x) => (isInk(frame, ink.x + dot * x, ink.y + dot * y) ? '#' : '.')).join(''),
    );
    expect(font.format).toBe(format);
    expect(shown).toEqual(F);
    expect(ink).toMatchObject({ x: 8, width: 6 * dot, height: 5 * dot });
  });
});

describe.each(['gp32-gold', 'gp32-shadow', 'gp32-8bit', 'rgb'])('the colour or smooth font %s', (bundled) => {
  it.each(devices)('leaves the hole in an O open on %s', (name) => {
    const device = createDevice(name);
    const { ink } = device.drawText('O', { font: loadFont(bundled), x: 8, y: 16 });
    const [frame, y] = [device.scanOut(), ink.y + (ink.height >> 1)];
    const middleRow = Array.from({ length: ink.width }, (_, x) => (isInk(frame, ink.x + x, y) ? '#' : '.')).join('');
    expect(middleRow).toMatch(/^\.*#+\.+#+\.*$/);
  });
});
