import { blueOf, greenOf, redOf } from '../../../hw/color.js';
import type { Frame } from '../../../hw/display.js';
import { pcxRle } from '../../codec/rle/pcx.js';
import { ByteWriter } from '../../codec/writer.js';
import { indexExactly, PALETTE_SIZE } from './palette.js';
import { HEADER, PALETTE_MARK, SIGNATURE } from './pcx-layout.js';

/** Many readers take a side, and the bytes in a line, as signed. */
const MAX_SIDE = 0x7ffe;
const VERSION = 5;
const RUN_LENGTH = 1;
const COLOR = 1;
const DOTS_PER_INCH = 96;

/** Eight bits and a palette if that holds every colour, and else a plane each for red, green and blue. */
export function encodePcx(frame: Frame): Uint8Array {
  const { width, height, data } = frame;
  if (Math.max(width, height) > MAX_SIDE)
    throw new RangeError(`PCX holds at most ${MAX_SIDE} pixels a side, not ${width}x${height}`);
  const indexed = indexExactly(frame);
  const planes = indexed ? 1 : 3;
  const bytesPerLine = width + (width & 1);
  const rows = new Uint8Array(bytesPerLine * planes * height);
  for (let line = 0; line < height * planes; line++) {
    const first = Math.floor(line / planes) * width;
    for (let x = 0; x < width; x++)
      rows[line * bytesPerLine + x] = indexed ? indexed.values[first + x] : data[(first + x) * 4 + (line % planes)];
  }
  const file = new ByteWriter('PCX').struct(HEADER, {
    signature: SIGNATURE,
    version: VERSION,
    encoding: RUN_LENGTH,
    depth: 8,
    right: width - 1,
    bottom: height - 1,
    xResolution: DOTS_PER_INCH,
    yResolution: DOTS_PER_INCH,
    planes,
    bytesPerLine,
    paletteKind: COLOR,
  });
  file.bytes(pcxRle.encode(rows, { lineLength: bytesPerLine }));
  if (!indexed) return file.finish();
  const colors = Array.from({ length: PALETTE_SIZE }, (_, index) => indexed.palette[index] ?? 0);
  return file
    .bytes([PALETTE_MARK, ...colors.flatMap((color) => [redOf(color), greenOf(color), blueOf(color)])])
    .finish();
}
