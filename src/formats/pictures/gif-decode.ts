// The blocks of a GIF. The libraries at hand stop at one that they do not expect, in silence or on the console.

import { BLACK, type Rgb, rgb, toPixelWord, WHITE } from '../../../hw/color.js';
import type { Size } from '../../../hw/raster/clip.js';
import { concatBytes } from '../../codec/inflate.js';
import { ByteReader } from '../../codec/reader.js';
import { type Fields, offsetOf, sizeOf, startsWith } from '../../codec/struct.js';
import type { PixelPicture } from '../../model/picture.js';
import { DecodeError } from '../../support/errors.js';
import { hex, plural } from '../../support/wording.js';
import type { DecodeOptions } from '../format.js';
import { compose, type Patch, reserveFrames } from './compose.js';
import { BLOCK, CONTROL, DELAY_UNIT, DISPOSAL, IMAGE, LABEL, LEAST_DELAY, LOOPING, SCREEN } from './gif-layout.js';
import { countPixels, unpackImage } from './gif-pixels.js';

const HAS_TABLE = 0x80;
const INTERLACED = 0x40;
const HAS_CLEAR_INDEX = 0x01;
const NO_CONTROL: Fields<typeof CONTROL> = { flags: 0, delay: 0, clearIndex: 0 };
const DISPOSALS: Record<number, Patch['disposal']> = {
  [DISPOSAL.clear]: 'clear',
  [DISPOSAL.restore]: 'restore',
  // Some early writers took the specification's 3 for the third bit.
  4: 'restore',
};
/** Milliseconds for a frame whose delay is too short. */
const USUAL_TIME = 100;
/** The screen may be larger than its images, but not vastly larger than the file could fill. */
const FREE_PIXELS = 1_000_000;
const MAX_GAIN = 8192;

function readTable(reader: ByteReader, flags: number): Uint8Array | undefined {
  return flags & HAS_TABLE ? reader.take(3 * (2 << (flags & 7)), 'a colour table') : undefined;
}

function readSubBlocks(reader: ByteReader, what: string): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let size = reader.number('u8', what); size > 0; size = reader.number('u8', what))
    parts.push(reader.take(size, what));
  return concatBytes(parts);
}

/** A frame word for each index. One past the table's end is black. */
function wordsOf(table: Uint8Array | undefined, { flags, clearIndex }: Fields<typeof CONTROL>): Int32Array {
  const colorOf = (index: number): Rgb => {
    if (table) return rgb(table[index * 3], table[index * 3 + 1], table[index * 3 + 2]);
    return index === 0 ? BLACK : WHITE;
  };
  const words = Int32Array.from({ length: 256 }, (_, index) => toPixelWord(colorOf(index)));
  if (flags & HAS_CLEAR_INDEX) words[clearIndex] = 0;
  return words;
}

class Blocks {
  readonly patches: Patch[] = [];
  /** The screen, grown to hold every image. */
  size: Size;
  plays: number | undefined = 1;
  private control = NO_CONTROL;
  private readonly globalTable: Uint8Array | undefined;

  constructor(
    private readonly reader: ByteReader,
    screen: Fields<typeof SCREEN>,
  ) {
    this.size = { width: screen.width, height: screen.height };
    this.globalTable = readTable(reader, screen.flags);
  }

  readAll(): void {
    const { reader } = this;
    for (let block = reader.number('u8', 'a block'); block !== BLOCK.trailer; block = reader.number('u8', 'a block')) {
      if (block === BLOCK.image) this.readImage();
      else if (block === BLOCK.extension) this.readExtension();
      else if (block !== BLOCK.padding) throw reader.unexpected('a block', `0x${hex(block)}`, reader.offset - 1);
    }
  }

  private readExtension(): void {
    const label = this.reader.number('u8', 'an extension');
    const data = readSubBlocks(this.reader, 'an extension');
    if (label === LABEL.control && data.length >= sizeOf(CONTROL)) {
      this.control = new ByteReader(data, this.reader.format).struct(CONTROL, 'a control block');
    } else if (label === LABEL.application && startsWith(data, LOOPING)) {
      const repeats = data[LOOPING.length] | (data[LOOPING.length + 1] << 8);
      this.plays = repeats === 0 ? undefined : repeats + 1;
    } else if (label === LABEL.plainText) {
      this.reader.warn('skipped', 'a block of plain text was not drawn');
      this.control = NO_CONTROL;
    }
  }

  private readImage(): void {
    const { reader, control, patches } = this;
    const start = reader.offset;
    const { x, y, width, height, flags } = reader.struct(IMAGE, 'an image');
    const table = readTable(reader, flags) ?? this.globalTable;
    const codeSize = reader.number('u8', 'an image');
    if (codeSize < 2 || codeSize > 11) throw reader.unexpected('a code size from 2 to 11', codeSize, reader.offset - 1);
    const codes = readSubBlocks(reader, 'an image');
    const size = { width: Math.max(this.size.width, x + width), height: Math.max(this.size.height, y + height) };
    reserveFrames(reader, patches.length + 1, size, start);
    const image = { width, height, interlaced: (flags & INTERLACED) !== 0, codeSize, codes };
    const count = countPixels(image);
    if (count < width * height)
      reader.warn(
        'incomplete',
        `frame ${patches.length + 1} (\`item\` ${patches.length}) is damaged: some of its pixels are missing`,
      );
    if (!table) reader.warn('irregular', 'there is no colour table, so black and white are used');
    patches.push({
      x,
      y,
      width,
      height,
      time: control.delay < LEAST_DELAY ? USUAL_TIME : control.delay * DELAY_UNIT,
      replaces: false,
      disposal: DISPOSALS[(control.flags >> 2) & 7] ?? 'keep',
      unpack: () => unpackImage(image, count, wordsOf(table, control)),
    });
    this.size = size;
    this.control = NO_CONTROL;
  }
}

export function decodeGif(reader: ByteReader, options: DecodeOptions): PixelPicture {
  const [screen] = reader.header(SCREEN);
  const blocks = new Blocks(reader, screen);
  const { patches } = blocks;
  try {
    blocks.readAll();
  } catch (error) {
    if (!(error instanceof DecodeError) || error.code === 'too-large' || patches.length === 0) throw error;
    reader.warn('incomplete', `the file breaks off after ${plural(patches.length, 'frame')}: ${error.detail}`);
  }
  if (patches.length === 0) throw reader.unexpected('an image', 'none', reader.offset - 1);
  const { width, height } = blocks.size;
  if (width > screen.width || height > screen.height)
    reader.warn(
      'irregular',
      `the header says ${screen.width}x${screen.height}, but the images need ${width}x${height}`,
    );
  reader.reservePicture(width, height, offsetOf(SCREEN, 'width'));
  if (width * height > FREE_PIXELS + MAX_GAIN * reader.offset)
    throw reader.unexpected(
      `a size that ${reader.offset} bytes could fill`,
      `${width}x${height}`,
      offsetOf(SCREEN, 'width'),
    );
  const header = { version: screen.signature.slice(3), width, height };
  return compose(reader, { width, height, header, patches, plays: blocks.plays }, options);
}
