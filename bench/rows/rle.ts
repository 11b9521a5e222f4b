import { turnStrip } from '../../src/formats/gp32/okf/strip.js';
import { decodeFont, decodePicture, type Frame, pcxRle, setKernels } from '../../src/index.js';
import { okfFiles, pcxFiles } from '../inputs.js';
import { C_LOOPS, nativePeer, PILLOW, SDL_IMAGE } from '../peers/native.js';
import { plainOgf, plainOkf, plainPcx } from '../peers/plain-rle.js';
import { race } from '../race.js';
import { checkSame, type Figures, type Race, type Row } from '../row.js';
import { ogfStreams, okfStreams, pcxStreams, type Streams } from '../streams.js';
import { twinRow } from './twin.js';

const unit = 'MB/s';

function decoding({ codec, streams }: Streams): Omit<Race, 'peers'> {
  return {
    amount: streams.reduce((sum, { target }) => sum + target.length, 0) / 1e6,
    ours(): void {
      for (const { source, target, options } of streams) codec.decode(source, target, options);
    },
  };
}

function outputOf({ streams }: Streams, job: () => unknown): Uint8Array {
  for (const { target } of streams) target.fill(0xaa);
  job();
  return Buffer.concat(streams.map(({ target }) => target));
}

function againstC(mode: string, input: Streams): Promise<Figures> {
  const { amount, ours } = decoding(input);
  const sizes = Uint32Array.from(input.streams, ({ target }) => target.length);
  const peer = nativePeer(C_LOOPS, mode, [sizes, ...input.streams.map(({ source }) => source)], (name, output) =>
    checkSame(name, outputOf(input, ours), output),
  );
  return race({ amount, ours, peers: [peer] });
}

function againstPlain(input: Streams, plain: (source: Uint8Array, target: Uint8Array) => void): Promise<Figures> {
  const { amount, ours } = decoding(input);
  const name = 'plain TypeScript';
  const job = (): void => {
    for (const { source, target } of input.streams) plain(source, target);
  };
  checkSame(name, outputOf(input, ours), outputOf(input, job));
  return race({ amount, ours, peers: [{ name, job }] });
}

async function typedAgainstPlain(): Promise<Figures> {
  setKernels('typed');
  const results = [
    await againstPlain(okfStreams(), plainOkf),
    await againstPlain(pcxStreams(), plainPcx),
    await againstPlain(ogfStreams(), plainOgf),
  ];
  const mean = (field: 'ours' | 'peer' | 'ratio'): number =>
    Math.cbrt(results.reduce((product, result) => product * Number(result[field]), 1));
  const margin = Math.hypot(...results.map((result) => result.margin)) / results.length;
  return { ...results[0], ours: mean('ours'), peer: mean('peer'), ratio: mean('ratio'), margin };
}

const PCX_HEADER = { top: 6, bottom: 10, bytesPerLine: 66, size: 128 };

/** An 8-bit file's indices as a caller gets them: the size from the header, then the public codec. */
function readIndices(file: Uint8Array, buffer: Uint8Array): { rows: Uint8Array; stride: number } {
  const word = (at: number): number => file[at] | (file[at + 1] << 8);
  const stride = word(PCX_HEADER.bytesPerLine);
  const rows = buffer.subarray(0, stride * (word(PCX_HEADER.bottom) - word(PCX_HEADER.top) + 1));
  pcxRle.decode(file, rows, { offset: PCX_HEADER.size });
  return { rows, stride };
}

/** Both sides count a byte for each pixel, whatever they make of it. */
function pcxRace(mode: 'rgba' | 'indices'): Promise<Figures> {
  const files = pcxFiles();
  const frames = files.map((file) => decodePicture(file) as Frame);
  const buffer = new Uint8Array(Math.max(...frames.map(({ data }) => data.length)));
  const withoutPadding = (file: Uint8Array, index: number): Uint8Array => {
    const { rows, stride } = readIndices(file, buffer);
    return rows.filter((_, at) => at % stride < frames[index].width);
  };
  const expected = Buffer.concat(
    mode === 'rgba' ? frames.map(({ data }) => new Uint8Array(data)) : files.map(withoutPadding),
  );
  return race({
    amount: frames.reduce((sum, { width, height }) => sum + width * height, 0) / 1e6,
    ours: () => files.map((file) => (mode === 'rgba' ? decodePicture(file) : readIndices(file, buffer))),
    peers: [PILLOW, SDL_IMAGE].map((program) =>
      nativePeer(program, mode, files, (name, output) => checkSame(name, expected, output)),
    ),
  });
}

function mergingPlanes(): Omit<Race, 'peers'> {
  const strips = okfFiles().map((file) => {
    const { bitmapWidth: width, bitmapHeight: height } = decodeFont(file).header as Record<string, number>;
    return { width, height, planes: new Uint8Array(width * height * 3).map((_, at) => at % 31) };
  });
  return {
    amount: strips.reduce((sum, { planes }) => sum + planes.length, 0) / 1e6,
    ours: () => strips.map((strip) => turnStrip(strip.planes.slice(), undefined, 1, strip)),
  };
}

export const RLE_ROWS: readonly Row[] = [
  { id: 'rle-okf', work: 'OKF 5-bit RLE', unit, target: 3.5, measure: () => againstC('okf', okfStreams()) },
  {
    id: 'rle-pcx',
    work: '8-bit PCX to indices, in a reused buffer',
    unit,
    target: 3.5,
    measure: () => pcxRace('indices'),
  },
  {
    id: 'rle-pcx-rgba',
    work: '8-bit PCX to a new RGBA picture',
    unit,
    target: 1.1,
    measure: () => pcxRace('rgba'),
  },
  { id: 'rle-ogf', work: 'OGF RLE', unit, target: 3.5, measure: () => againstC('ogf', ogfStreams()) },
  { id: 'rle-typed', work: 'The three RLE schemes without SIMD', unit, target: 1.5, measure: typedAgainstPlain },
  twinRow('okf', 'OKF 5-bit RLE', unit, () => decoding(okfStreams())),
  twinRow('pcx', 'PCX RLE', unit, () => decoding(pcxStreams())),
  twinRow('ogf', 'OGF RLE', unit, () => decoding(ogfStreams())),
  twinRow('planes', "Merging and turning OKF's colour planes", unit, mergingPlanes),
];
