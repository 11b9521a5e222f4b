import { toPixelWord } from '../../hw/color.js';
import { pixelWords } from '../../hw/display.js';
import { HEIGHT, WIDTH } from '../../hw/gp32/panel.js';
import { createDevice, type Frame } from '../../src/index.js';
import { generatedPicture, seeded, systemPalette } from '../inputs.js';
import { nativePeer, SDL_SCAN } from '../peers/native.js';
import { race } from '../race.js';
import { checkSame, type Figures, type Row } from '../row.js';
import { twinRow } from './twin.js';

const unit = 'Mpixel/s';

function scanning<Device extends { scanOut(frame?: Frame): Frame }>(devices: readonly Device[]) {
  const frame = devices[0].scanOut();
  const ours = (): void => {
    for (const device of devices) device.scanOut(frame);
  };
  return { amount: (devices.length * frame.width * frame.height) / 1e6, ours, devices, frame };
}

function gp32Screens(depth: 8 | 16 = 16) {
  return scanning(
    [1, 2].map((seed) => {
      const gp32 = createDevice('gp32', { depth });
      gp32.drawPicture(generatedPicture(seed, WIDTH, HEIGHT));
      return gp32;
    }),
  );
}

/** Two screens of random text, braille and colours go to one frame, so every cell changes at each scan. */
function ocScreens() {
  return scanning(
    [1, 2].map((seed) => {
      const oc = createDevice('oc');
      const random = seeded(seed);
      const { chars, foreground, background } = oc.cells;
      chars.set(chars.map(() => (random(2) ? 0x21 + random(94) : 0x2800 + random(256))));
      for (const colors of [foreground, background]) colors.set(colors.map(() => random(256)));
      return oc;
    }),
  );
}

function gp32Race(depth: 8 | 16): Promise<Figures> {
  const { amount, ours, devices, frame } = gp32Screens(depth);
  ours();
  // SDL takes the intensity bit for alpha, so only the top five bits of each colour can agree.
  const topBits = (value: number, at: number): number => (at % 4 === 3 ? 0 : value >> 3);
  const unrotated = new Uint8Array(frame.data.length).map((_, at) => {
    const x = Math.floor((at >> 2) / HEIGHT);
    const y = HEIGHT - 1 - ((at >> 2) % HEIGHT);
    return frame.data[(y * WIDTH + x) * 4 + (at & 3)];
  });
  const inputs = [Int32Array.of(HEIGHT, WIDTH), systemPalette(), ...devices.map(({ vram }) => vram)];
  const peer = nativePeer(SDL_SCAN, String(depth), inputs, (name, output) =>
    depth === 8 ? checkSame(name, unrotated, output) : checkSame(name, unrotated.map(topBits), output.map(topBits)),
  );
  return race({ amount, ours, peers: [peer] });
}

function psionScreens() {
  return scanning(
    [1, 2].map((seed) => {
      const psion = createDevice('psion3a');
      psion.drawPicture(generatedPicture(seed, psion.width, psion.height), { dither: 'floyd-steinberg' });
      return psion;
    }),
  );
}

/** SDL is given the black plane alone, and with the first pixel in a byte's high bit, as it likes it. */
function psionRace(): Promise<Figures> {
  const { amount, ours, devices, frame } = psionScreens();
  ours();
  const reversed = (byte: number): number =>
    Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);
  const planes = devices.map(({ vram }) => vram.slice(0, vram.length / 2).map(reversed));
  const black = toPixelWord(devices[0].shades.at(-1) as number);
  const expected = pixelWords(frame).map((word) => (word === black ? black : -1));
  const inputs = [Int32Array.of(frame.width, frame.height), Int32Array.of(-1, black), ...planes];
  const peer = nativePeer(SDL_SCAN, '1', inputs, (name, output) => checkSame(name, expected, output));
  return race({ amount, ours, peers: [peer] });
}

function ocRace(): Promise<Figures> {
  const { amount, ours, devices, frame } = ocScreens();
  const { data } = devices[0].scanOut();
  const job = (): void => {
    for (const _ of devices) frame.data.set(data);
  };
  return race({ amount, ours, peers: [{ name: 'copying 4 MB', job }] });
}

export const SCAN_ROWS: readonly Row[] = [
  { id: 'scan-gp32', work: 'GP32 scan-out to RGBA', unit, target: 6, measure: () => gp32Race(16) },
  { id: 'scan-gp32-8', work: 'GP32 scan-out through a palette', unit, target: 1, measure: () => gp32Race(8) },
  { id: 'scan-psion', work: "Scan-out of a Series 3a's two planes", unit, target: 2, measure: psionRace },
  { id: 'scan-oc', work: 'OpenComputers scan-out, 1280x800', unit, target: 0.4, measure: ocRace },
  twinRow('scan-gp32', 'GP32 scan-out', unit, gp32Screens),
  twinRow('scan-oc', 'OpenComputers scan-out', unit, ocScreens),
];
