// Costs that must not grow: with the size of the input, with each glyph or pixel, or with the number of devices.

import { GCProfiler, getHeapStatistics, setFlagsFromString } from 'node:v8';
import { createDevice, decodePicture, encodePicture, type Frame } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { generatedPicture, prose, unifontBdf } from '../inputs.js';
import { race } from '../race.js';
import { atLeast, atMost, type Figures, type Job, type Row } from '../row.js';
import { proseScreens } from '../screens.js';
import { readEveryGlyph } from './font.js';
import { playGameFrame } from './game.js';

const MOST_GROWTH = 12;
const DEVICES = 50000;
/** V8's smallest object. Less than this for each glyph, blit or row of pixels means that none makes one. */
const SMALLEST_OBJECT = 16;

/** Bytes that a run takes, on the heap and in array buffers, whether or not they are freed before it ends. */
function bytesAllocated(job: Job, runs: number): number {
  const inUse = (): number => getHeapStatistics().used_heap_size + getHeapStatistics().external_memory;
  // Array buffers that another thread frees after a collection would not be counted.
  setFlagsFromString('--no-concurrent-array-buffer-sweeping');
  const profiler = new GCProfiler();
  globalThis.gc?.();
  profiler.start();
  const before = inUse();
  for (let run = 0; run < runs; run++) job();
  const after = inUse();
  const freed = profiler
    .stop()
    .statistics.reduce((sum, { beforeGC: { heapStatistics: a }, afterGC: { heapStatistics: b } }) => {
      return sum + a.usedHeapSize + a.externalMemory - b.usedHeapSize - b.externalMemory;
    }, 0);
  return (after - before + freed) / runs;
}

function growthRows(name: string, what: string, jobFor: (size: number) => Job): Row[] {
  const time = async (): Promise<Figures> => {
    const { ratio, margin } = await race({ amount: 1, ours: jobFor(1), peers: [{ name, job: jobFor(10) }] });
    return atMost(Number(ratio), MOST_GROWTH, margin);
  };
  const memory = (): Figures => {
    const jobs = [jobFor(1), jobFor(10)];
    // The first measurement is of code that is not compiled yet.
    const [, , small, large] = [...jobs, ...jobs].map((job) => bytesAllocated(job, 5));
    return atMost(large / small, MOST_GROWTH);
  };
  return [
    { id: `scale-${name}-time`, work: `Ten times the ${what}: time`, unit: 'times', target: 1, measure: time },
    { id: `scale-${name}-memory`, work: `Ten times the ${what}: memory`, unit: 'times', target: 1, measure: memory },
  ];
}

function drawingText(size: number): Job {
  const gp32 = createDevice('gp32');
  const text = prose().repeat(20 * size);
  // Lines are drawn over each other, so that the long text is not simply clipped.
  const lineSpacing = -gp32.measureText('x').height;
  return () => gp32.drawText(text, { wrap: true, lineSpacing });
}

function loadingGlyphs(size: number): Job {
  // Every glyph is the same width, so that ten times as many are ten times the bytes.
  const file = unifontBdf(1000 * size, 16);
  return () => readEveryGlyph(file);
}

function loadingFrames(size: number): Job {
  const cells = decodePicture(encodePicture(generatedPicture(1), 'ogf').bytes);
  const animation = { ...cells, frames: new Array(10 * size).fill(cells), frameTime: 100 };
  const file = encodePicture(animation, 'ogf').bytes;
  return () => decodePicture(file);
}

function afterWarmUp(job: Job): number {
  bytesAllocated(job, 1000);
  return bytesAllocated(job, 200);
}

function bytesPerGlyph(): Figures {
  const costs = (['gp32', 'psion', 'casio'] as const).map((name) => {
    const device = createDevice(name);
    const font = loadFont(name);
    const [lines] = proseScreens(device, font);
    // The same number of lines with fewer glyphs takes away what a call and a line cost.
    const [full, sparse] = [lines, lines.map((line) => line[0])].map((page) => page.join('\n'));
    const [more, less] = [full, sparse].map((text) => afterWarmUp(() => device.drawText(text, { font })));
    return Math.abs(more - less) / (full.length - sparse.length);
  });
  return atMost(Math.max(...costs), SMALLEST_OBJECT);
}

function bytesPerBlit(): Figures {
  const { ours, calls } = playGameFrame();
  return atMost(afterWarmUp(ours) / calls, SMALLEST_OBJECT);
}

function bytesPerRow(): Figures {
  const costs = (['gp32', 'psion', 'casio', 'oc'] as const).map((name) => {
    const device = createDevice(name);
    const frame: Frame = device.scanOut();
    return afterWarmUp(() => device.scanOut(frame)) / frame.height;
  });
  return atMost(Math.max(...costs), SMALLEST_OBJECT);
}

function manyDevices(): Figures {
  const names = ['gp32', 'psion', 'casio', 'oc'] as const;
  let working = 0;
  for (let index = 0; index < DEVICES; index++)
    if (createDevice(names[index % names.length]).drawText('Hi').ink.width > 0) working++;
  return atLeast(working, DEVICES);
}

export const SCALING_ROWS: readonly Row[] = [
  ...growthRows('text', 'text', drawingText),
  ...growthRows('glyphs', 'glyphs in a BDF', loadingGlyphs),
  ...growthRows('frames', 'frames in an OGF', loadingFrames),
  { id: 'alloc-text', work: 'Allocated by drawText for each glyph', unit: 'bytes', target: 1, measure: bytesPerGlyph },
  {
    id: 'alloc-blit',
    work: "Allocated for each blit of a game's frame",
    unit: 'bytes',
    target: 1,
    measure: bytesPerBlit,
  },
  {
    id: 'alloc-scan',
    work: 'Allocated by scanOut for each row of pixels',
    unit: 'bytes',
    target: 1,
    measure: bytesPerRow,
  },
  {
    id: 'devices',
    work: 'Made, drawn on and dropped in one process',
    unit: 'devices',
    target: 1,
    measure: manyDevices,
  },
];
