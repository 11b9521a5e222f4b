import { checkChoice, checkInteger } from '../../../hw/check.js';
import { toPixelWord } from '../../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../../hw/display.js';
import { SYSTEM_PALETTE, wordToRgb } from '../../../hw/gp32/color.js';
import { columnBytes, createSprite, MAX_SIDE, spriteIndex } from '../../../hw/gp32/sprite.js';
import type { ByteReader } from '../../codec/reader.js';
import { startsWith } from '../../codec/struct.js';
import type { Constants } from '../../model/decoded.js';
import { type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { DecodeOptions, Format, RawSpriteOptions } from '../format.js';
import { encodeMirko, encodeSprite, MIRKO_HEADER, MIRKO_SIGNATURES } from './sprite-encode.js';

/** In the order in which they are tried. */
const DEPTHS = [16, 8] as const;
const PADDINGS = [8, 4] as const;

interface SpriteLayout {
  readonly depth: 8 | 16;
  readonly padding: 4 | 8;
  readonly size: number;
}

/** Values in reading order: colour words, or indices if there is a palette. Those that equal `key` are clear. */
function toFrame(width: number, height: number, values: Uint16Array, key: unknown, palette?: Uint16Array): Frame {
  const frame = createFrame(width, height);
  const pixels = pixelWords(frame);
  values.forEach((value, at) => {
    if (value !== key) pixels[at] = toPixelWord(wordToRgb(palette ? palette[value] : value));
  });
  return frame;
}

/** "GP32" also begins ordinary text, whose letters would be a size of many thousands. */
function isMirko(bytes: Uint8Array): boolean {
  return MIRKO_SIGNATURES.some((signature) => startsWith(bytes, signature)) && !(bytes[5] >= 0x20 || bytes[7] >= 0x20);
}

/** Mirko's sprites are upright, unlike the SDK's. */
function decodeMirko(reader: ByteReader, { constants }: DecodeOptions): PixelPicture {
  const { signature, width, height } = reader.struct(MIRKO_HEADER, 'the header');
  reader.reservePicture(width, height, 4);
  const words = new Uint16Array(reader.take(width * height * 2, 'the pixels').slice().buffer);
  return pixelPicture('mirko', toFrame(width, height, words, constants?.key), { header: { signature, width, height } });
}

function layoutsOf({ width, height, depth, padding }: RawSpriteOptions): SpriteLayout[] {
  const depths = depth ? [checkChoice('depth', depth, DEPTHS)] : DEPTHS;
  const paddings = padding ? [checkChoice('padding', padding, PADDINGS)] : PADDINGS;
  return depths.flatMap((depth) =>
    paddings.map((padding) => ({ depth, padding, size: width * columnBytes(height, depth, padding) })),
  );
}

/** The size and depth that C source defines, if they suit this many bytes. */
function definedSprite({ width, height, depth }: Constants, length: number): RawSpriteOptions | undefined {
  const isSide = (side: unknown): side is number => typeof side === 'number' && side >= 1 && side <= MAX_SIDE;
  if (!isSide(width) || !isSide(height)) return undefined;
  const defined = { width, height, depth: DEPTHS.find((known) => known === depth) };
  return layoutsOf(defined).some(({ size }) => size === length) ? defined : undefined;
}

function decodeRawSprite(reader: ByteReader, { sprite: given, constants = {} }: DecodeOptions): PixelPicture {
  const defined = definedSprite(constants, reader.remaining);
  const wanted = given ? { ...given, depth: given.depth ?? defined?.depth } : defined;
  if (!wanted) throw reader.error('needs-option', 'a sprite has no header, so it needs its size: `sprite`', 0);
  const width = checkInteger('width', wanted.width, 1);
  const height = checkInteger('height', wanted.height, 1);
  const layouts = layoutsOf(wanted);
  const layout =
    layouts.find(({ size }) => size === reader.remaining) ?? (layouts.length === 1 ? layouts[0] : undefined);
  if (!layout) {
    const sizes = layouts.map(({ depth, padding, size }) => `${size} (${depth} bits, padded to ${padding})`);
    const expected = `a ${width}x${height} sprite to have ${sizes.join(' or ')} bytes`;
    throw reader.unexpected(expected, reader.remaining, 0, 'needs-option');
  }
  const { depth, padding, size } = layout;
  const sprite = createSprite({ width, height, depth, padding, bytes: reader.take(size, 'the sprite') });
  const values = Uint16Array.from(
    { length: width * height },
    (_, at) => sprite.pixels[spriteIndex(sprite, at % width, Math.floor(at / width))],
  );
  const palette = constants.palette instanceof Uint16Array ? constants.palette : SYSTEM_PALETTE;
  // Indices mean the same on a screen only if they are the system palette's, and none is clear.
  const isNative =
    depth === 8 && values.every((index) => index !== constants.key && palette[index] === SYSTEM_PALETTE[index]);
  return pixelPicture('sprite', toFrame(width, height, values, constants.key, depth === 8 ? palette : undefined), {
    header: { width, height, depth, padding, ...(!isNative && palette !== SYSTEM_PALETTE && { palette: 'own' }) },
    native: isNative ? { machine: 'gp32', values: new Uint8Array(values) } : undefined,
  });
}

const KEYED = { takes: 'pixels', transparency: 'on-off', fewColors: true } as const;

export const mirko: Format = {
  name: 'mirko',
  kind: 'picture',
  description: "Sprite of Mirko's GP32 SDK",
  extensions: ['.bin'],
  device: 'gp32',
  signatures: MIRKO_SIGNATURES,
  sniff: isMirko,
  decode: decodeMirko,
  writer: { ...KEYED, write: encodeMirko },
  writeOptions: ['keyColor'],
};

export const sprite: Format = {
  name: 'sprite',
  readOptions: ['sprite'],
  deviceFor: ({ depth, palette }) => (depth === 8 && !palette ? 'gp32-8' : undefined),
  kind: 'picture',
  description: 'Headerless GamePark SDK sprite; needs --sprite, unless C source gives its size',
  extensions: [],
  device: 'gp32',
  isDescribedBy: (constants, bytes) => !isMirko(bytes) && definedSprite(constants, bytes.length) !== undefined,
  decode: decodeRawSprite,
  forSource: true,
  writer: { ...KEYED, write: encodeSprite },
  writeOptions: ['depth', 'padding', 'keyColor', 'palette'],
};
