import pixelmatch from 'pixelmatch';
import { HEIGHT, WIDTH } from '../../hw/gp32/panel.js';
import { compareFrames, createDevice, type Frame } from '../../src/index.js';
import { generatedPicture } from '../inputs.js';
import { race } from '../race.js';
import type { Figures, Row } from '../row.js';
import { twinRow } from './twin.js';

const unit = 'Mpixel/s';
/** pixelmatch's settings for an exact comparison, which also spare it the search for anti-aliasing. */
export const EXACT = { threshold: 0, includeAA: true };

/** A golden, and three ways to miss it: by a pixel, by a word, and by a line of text. */
function comparing() {
  const gp32 = createDevice('gp32');
  gp32.drawPicture(generatedPicture(1, WIDTH, HEIGHT));
  const golden = gp32.scanOut();
  const changes = [
    () => gp32.rectFill({ x: 160, y: 120, width: 1, height: 1 }, 0),
    () => gp32.drawText('Score', { x: 8, y: 8 }),
    () => gp32.drawText('The quick brown fox jumps over the lazy dog', { y: 200 }),
  ];
  const frames = changes.map((change): Frame => {
    change();
    return gp32.scanOut();
  });
  const ours = (): number[] => frames.map((frame) => compareFrames(frame, golden).differentPixels);
  return { amount: (frames.length * WIDTH * HEIGHT) / 1e6, ours, frames, golden };
}

function compareRace(): Promise<Figures> {
  const { amount, ours, frames, golden } = comparing();
  const job = (): number[] => frames.map(({ data }) => pixelmatch(data, golden.data, undefined, WIDTH, HEIGHT, EXACT));
  if (String(job()) !== String(ours())) throw new Error(`pixelmatch counts ${job()} pixels, and fbsim ${ours()}`);
  return race({ amount, ours, peers: [{ name: 'pixelmatch', job }] });
}

export const COMPARE_ROWS: readonly Row[] = [
  { id: 'compare', work: 'Compare two 320x240 frames that differ', unit, target: 5, measure: compareRace },
  twinRow('compare', 'Frame comparison', unit, comparing),
];
