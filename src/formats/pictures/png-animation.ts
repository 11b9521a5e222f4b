// Animated PNG, by the third edition of the PNG specification.

import { viewOf } from '../../../hw/display.js';
import { boundsOf, contains, type Size } from '../../../hw/raster/clip.js';
import { ByteReader } from '../../codec/reader.js';
import { sizeOf } from '../../codec/struct.js';
import { DecodeError } from '../../support/errors.js';
import { plural } from '../../support/wording.js';
import { type Animation, type Patch, reserveFrames } from './compose.js';
import { type PixelLayout, unzipImage } from './png-pixels.js';

export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
  readonly offset: number;
}

const ANIMATION_CONTROL = { frames: 'u32', plays: 'u32' } as const;
/** The delay is a fraction of a second. */
const FRAME_CONTROL = {
  sequence: 'u32',
  width: 'u32',
  height: 'u32',
  x: 'u32',
  y: 'u32',
  numerator: 'u16',
  denominator: 'u16',
  disposal: 'u8',
  blend: 'u8',
} as const;
const SEQUENCE_SIZE = 4;
const DISPOSALS: readonly Patch['disposal'][] = ['keep', 'clear', 'restore'];
const BLEND = { source: 0, over: 1 };

interface Stored {
  readonly control: Chunk;
  readonly parts: Uint8Array[];
}

function* storedFrames(reader: ByteReader, chunks: readonly Chunk[]): Generator<Stored> {
  let frame: Stored | undefined;
  let sequence = 0;
  for (const chunk of chunks) {
    const { type, data, offset } = chunk;
    if (type === 'IDAT') frame?.parts.push(data);
    if (type !== 'fcTL' && type !== 'fdAT') continue;
    if (type === 'fcTL' && frame) yield frame;
    if (data.length < SEQUENCE_SIZE || viewOf(data).getUint32(0) !== sequence++)
      throw reader.unexpected(`the chunk numbered ${sequence - 1}`, 'another', offset);
    if (type === 'fcTL') frame = { control: chunk, parts: [] };
    else frame?.parts.push(data.subarray(SEQUENCE_SIZE));
  }
  if (frame) yield frame;
}

function readPatch(reader: ByteReader, layout: PixelLayout, size: Size, { control, parts }: Stored): Patch {
  const fields = new ByteReader(control.data, reader.format, false).struct(FRAME_CONTROL, 'a frame');
  const { x, y, width, height, numerator, denominator, blend } = fields;
  const area = { x, y, width, height };
  if (width === 0 || height === 0 || !contains(boundsOf(size), area))
    throw reader.unexpected('a frame inside the picture', `${width}x${height} at ${x},${y}`, control.offset);
  const disposal = DISPOSALS[fields.disposal];
  if (!disposal || blend > BLEND.over) throw reader.unexpected('a known disposal and blend', 'others', control.offset);
  // Checked now and unzipped again when needed, as all the frames may not fit in memory.
  unzipImage(reader, layout, area, parts);
  return {
    ...area,
    time: Math.round((1000 * numerator) / (denominator || 100)),
    replaces: blend === BLEND.source,
    disposal,
    unpack: () => unzipImage(reader, layout, area, parts)(),
  };
}

/** The frames that can be read, if there are any. Damage to them leaves the still picture readable. */
export function readFrames(
  reader: ByteReader,
  chunks: readonly Chunk[],
  layout: PixelLayout,
  size: Size,
): Pick<Animation, 'patches' | 'plays'> | undefined {
  const control = chunks.find(({ type }) => type === 'acTL');
  if (control?.data.length !== sizeOf(ANIMATION_CONTROL)) return undefined;
  const { frames, plays } = new ByteReader(control.data, reader.format, false).struct(ANIMATION_CONTROL, 'acTL');
  reserveFrames(reader, chunks.filter(({ type }) => type === 'fcTL').length, size, control.offset);
  const patches: Patch[] = [];
  try {
    for (const stored of storedFrames(reader, chunks)) patches.push(readPatch(reader, layout, size, stored));
    if (patches.length !== frames)
      reader.warn('irregular', `the header counts ${frames} frames, but there are ${patches.length}`);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    reader.warn('incomplete', `the animation breaks off after ${plural(patches.length, 'frame')}: ${error.detail}`);
  }
  return patches.length > 0 ? { patches, plays: plays || undefined } : undefined;
}
