import { type Rgb, rgb } from '../../../hw/color.js';
import { BRAILLE } from '../../../hw/opencomputers/braille.js';
import { DEFAULT_COLORS, EDITABLE } from '../../../hw/opencomputers/palette.js';
import { concatBytes } from '../../codec/inflate.js';
import { ByteReader } from '../../codec/reader.js';
import { ogfRle } from '../../codec/rle/ogf.js';
import { sizeOf } from '../../codec/struct.js';
import { looseText, strictUtf8 } from '../../codec/text.js';
import type { Header } from '../../model/decoded.js';
import { type CellPicture, cellPicture, LAYERS } from '../../model/picture.js';
import { DecodeError } from '../../support/errors.js';
import type { DecodeOptions } from '../format.js';
import { chooseItem } from '../items.js';
import { readBgrColors } from './bgr.js';
import {
  ANIMATED,
  type Arrangement,
  arrange,
  CUSTOM,
  DEPTHS,
  type Depth,
  ENTRY,
  ENTRY_TYPES,
  FUCHAS_DEPTH,
  HEADER,
  IMAGE,
  METADATA_KEYS,
  RLE,
  VERSION,
} from './ogf-layout.js';

/** Real files use 0 for "no palette", and the draft says 255. */
const NO_PALETTE = [0, 255];

/** Reads within an entry that lies whole in the file. To run out of that is corruption, not a file cut short. */
class EntryReader extends ByteReader {
  override truncated(expected: string): DecodeError {
    return this.error('corrupt', `expected ${expected}, but the entry ends here`, this.bytes.length);
  }
}

function readMetadata(entry: ByteReader): Header {
  const frameTime = entry.number('u32', 'the frame time');
  const text = (): string =>
    entry.remaining > 0 ? looseText(entry.take(entry.number('u16', 'the metadata'), 'the metadata')) : '';
  const named = METADATA_KEYS.map((key) => [key, text()]);
  const custom = text()
    .split(';')
    .filter(Boolean)
    .map((pair) => [CUSTOM + pair.split('=', 1)[0], pair.split('=').slice(1).join('=')]);
  return { frameTime, ...Object.fromEntries([...named.filter(([, value]) => value), ...custom]) };
}

function readText(entry: ByteReader, cells: number): Uint32Array {
  const start = entry.offset;
  const text = strictUtf8(entry.take(entry.number('u32', 'the text length'), 'the text'));
  const chars = Uint32Array.from(text ?? '', (character) => character.codePointAt(0) as number);
  if (chars.length !== cells)
    throw entry.unexpected(`${cells} characters of UTF-8`, text === undefined ? 'invalid bytes' : chars.length, start);
  return chars;
}

/** The rest of an entry, which must be exactly `size` bytes once unpacked. */
function readRest(entry: ByteReader, size: number, packed: boolean): Uint8Array {
  const data = packed ? entry.unpack(ogfRle, size, undefined, 'the colours') : entry.take(size, 'the colours');
  if (entry.remaining > 0)
    throw entry.unexpected(`the image to end after ${size} bytes of cells`, `${entry.remaining} more`);
  return data;
}

/** The draft does not say whether RLE covers the braille bytes. We write it so, and read either. */
function readBitmapData(entry: ByteReader, cells: number, colorBytes: number, packed: boolean): Uint8Array {
  const start = entry.offset;
  try {
    return readRest(entry, cells + colorBytes, packed);
  } catch (error) {
    if (!packed || !(error instanceof DecodeError)) throw error;
    try {
      const bitmap = entry.seek(start, 'the bitmap').take(cells, 'the bitmap');
      return concatBytes([bitmap, readRest(entry, colorBytes, packed)]);
    } catch {
      throw error;
    }
  }
}

function paint(
  picture: CellPicture,
  data: Uint8Array,
  { indexed, size }: Depth,
  arrangement: Arrangement,
  palette: readonly Rgb[],
): boolean {
  for (const layer of LAYERS) {
    const [first, step] = arrangement[layer];
    const colors = picture[layer];
    const alphas = picture.alpha?.[layer];
    for (let cell = 0, at = first * size; cell < colors.length; cell++, at += step * size) {
      if (indexed && data[at] >= palette.length) return false;
      colors[cell] = indexed ? palette[data[at]] : rgb(data[at + 2], data[at + 1], data[at]);
      if (alphas) alphas[cell] = data[at + size - 1];
    }
  }
  return true;
}

function readImage(
  file: ByteReader,
  entry: ByteReader,
  type: number,
  palettes: ReadonlyMap<number, Rgb[]>,
): CellPicture {
  const start = entry.offset;
  const [{ width, height, depth: code, compression, paletteOffset }, fault] = entry.header(IMAGE, 'an image');
  const stated = DEPTHS.find((depth) => depth.code === code);
  if (!stated) throw fault('depth', 'a depth code from 3 to 6', 'unsupported');
  if (compression > RLE) throw fault('compression', 'compression 0 or 1', 'unsupported');
  file.reservePicture(width, height, start, 'cells');
  const cells = width * height;
  const text = type === ENTRY_TYPES.text ? readText(entry, cells) : undefined;
  const fuchas =
    text && code === FUCHAS_DEPTH.code && compression !== RLE && entry.remaining === 2 * cells * FUCHAS_DEPTH.size;
  const depth = fuchas ? FUCHAS_DEPTH : stated;
  const palette = depth.indexed ? palettes.get(paletteOffset) : undefined;
  if (depth.indexed && !palette && !NO_PALETTE.includes(paletteOffset))
    throw fault('paletteOffset', 'the offset of an earlier palette');
  const colorBytes = 2 * cells * depth.size;
  const data = text
    ? readRest(entry, colorBytes, compression === RLE)
    : readBitmapData(entry, cells, colorBytes, compression === RLE);
  const loadable =
    palette?.length === 256 && palette.every((color, index) => index < EDITABLE || color === DEFAULT_COLORS[8][index]);
  const kind = text ? 'text' : 'bitmap';
  const picture = cellPicture(fuchas ? 'ogf-fuchas' : 'ogf', width, height, {
    header: { type: kind, depth: code, compression },
    chars: text ?? Uint32Array.from(data.subarray(0, cells), (pattern) => BRAILLE + pattern),
    alpha: depth.hasAlpha ? { foreground: new Uint8Array(cells), background: new Uint8Array(cells) } : undefined,
    palette: loadable ? palette.slice(0, EDITABLE) : undefined,
  });
  const arrangement = arrange(fuchas ? 'fuchas' : kind, cells);
  if (!paint(picture, data.subarray(data.length - colorBytes), depth, arrangement, palette ?? DEFAULT_COLORS[8])) {
    throw entry.error('corrupt', `expected indices within the palette's ${palette?.length} colours`, start);
  }
  return picture;
}

export function decodeOgf(reader: ByteReader, options: DecodeOptions): CellPicture {
  const [{ version, flags, count }, fault] = reader.header(HEADER);
  if (version !== VERSION) throw fault('version', `version ${VERSION}`, 'unsupported');
  const palettes = new Map<number, Rgb[]>();
  const images: CellPicture[] = [];
  let metadata: Header | undefined;
  for (let index = 0; index < count; index++) {
    const { type, length } = reader.struct(ENTRY, 'an entry');
    const start = reader.offset;
    reader.skip(length, 'an entry');
    const entry = new EntryReader(reader.bytes.subarray(0, reader.offset), reader.format).seek(start, 'an entry');
    entry.onRuns = reader.onRuns;
    if (type === ENTRY_TYPES.metadata) metadata = readMetadata(entry);
    else if (type === ENTRY_TYPES.text || type === ENTRY_TYPES.bitmap)
      images.push(readImage(reader, entry, type, palettes));
    else if (type === ENTRY_TYPES.palette) {
      const colors = readBgrColors(entry, Math.min(256, Math.floor(length / 3)));
      palettes.set(start, colors).set(start - sizeOf(ENTRY), colors);
    } else reader.warn('skipped', `an entry of the unknown type ${type} was skipped`);
  }
  if (images.length === 0) throw fault('count', 'at least one image among the entries');
  if (!metadata && images[0].format === 'ogf')
    reader.warn('irregular', 'there is no metadata entry, which the draft requires');
  const items = images.map(({ columns, rows, header }) => ({
    name: '',
    type: 'image',
    description: `${columns}x${rows} cells, ${header.type}`,
  }));
  const chosen = images[chooseItem(reader, items, options.item ?? 0)];
  const whole = options.item === undefined && images.length > 1;
  return {
    ...chosen,
    header: { version, flags, ...metadata, ...chosen.header },
    ...reader.warned,
    items,
    frames: whole ? images : undefined,
    frameTime: whole && flags & ANIMATED ? Number(metadata?.frameTime ?? 0) : undefined,
  };
}
