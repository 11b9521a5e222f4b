import { checkChoice, checkInteger } from '../../../hw/check.js';
import { toPixelWord } from '../../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../../hw/display.js';
import { SYSTEM_PALETTE, wordToRgb } from '../../../hw/gp32/color.js';
import { columnBytes, createSprite, spriteIndex } from '../../../hw/gp32/sprite.js';
import type { ByteReader } from '../../codec/reader.js';
import { startsWith } from '../../codec/struct.js';
import { type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { DecodeOptions, Format } from '../format.js';
import { encodeMirko, encodeSprite, MIRKO_HEADER, MIRKO_SIGNATURES } from './sprite-encode.js';

function wordFrame(width: number, height: number, words: Uint16Array): Frame {
  const frame = createFrame(width, height);
  const pixels = pixelWords(frame);
  for (let at = 0; at < pixels.length; at++) pixels[at] = toPixelWord(wordToRgb(words[at]));
  return frame;
}

/** Mirko's sprites are upright, unlike the SDK's. */
function decodeMirko(reader: ByteReader): PixelPicture {
  const { signature, width, height } = reader.struct(MIRKO_HEADER, 'the header');
  reader.reservePicture(width, height, 4);
  const words = new Uint16Array(reader.take(width * height * 2, 'the pixels').slice().buffer);
  return pixelPicture('mirko', wordFrame(width, height, words), { header: { signature, width, height } });
}

function decodeRawSprite(reader: ByteReader, { sprite: wanted }: DecodeOptions): PixelPicture {
  if (!wanted) throw reader.error('needs-option', 'a sprite has no header, so it needs its size: `sprite`', 0);
  const width = checkInteger('width', wanted.width, 1);
  const height = checkInteger('height', wanted.height, 1);
  const depths = wanted.depth ? [checkChoice('depth', wanted.depth, [8, 16] as const)] : ([16, 8] as const);
  const paddings = wanted.padding ? [checkChoice('padding', wanted.padding, [4, 8] as const)] : ([8, 4] as const);
  const layouts = depths.flatMap((depth) =>
    paddings.map((padding) => ({ depth, padding, size: width * columnBytes(height, depth, padding) })),
  );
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
  const frame = wordFrame(width, height, depth === 8 ? values.map((index) => SYSTEM_PALETTE[index]) : values);
  return pixelPicture('sprite', frame, {
    header: { width, height, depth, padding },
    native: depth === 8 ? { machine: 'gp32', values: new Uint8Array(values) } : undefined,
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
  // "GP32" also begins ordinary text, whose letters would be a size of many thousands.
  sniff: (bytes) =>
    MIRKO_SIGNATURES.some((signature) => startsWith(bytes, signature)) && !(bytes[5] >= 0x20 || bytes[7] >= 0x20),
  decode: decodeMirko,
  writer: { ...KEYED, write: encodeMirko },
  writeOptions: ['keyColor'],
};

export const sprite: Format = {
  name: 'sprite',
  readOptions: ['sprite'],
  deviceFor: ({ depth }) => (depth === 8 ? 'gp32-8' : undefined),
  kind: 'picture',
  description: 'Headerless GamePark SDK sprite; reading one needs --sprite',
  extensions: [],
  device: 'gp32',
  decode: decodeRawSprite,
  forSource: true,
  writer: { ...KEYED, write: encodeSprite },
  writeOptions: ['depth', 'padding', 'keyColor', 'palette'],
};
