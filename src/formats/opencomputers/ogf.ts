import type { Rgb } from '../../../hw/color.js';
import { BRAILLE, isBraille } from '../../../hw/opencomputers/braille.js';
import { DEFAULT_COLORS, EDITABLE } from '../../../hw/opencomputers/palette.js';
import { concatBytes } from '../../codec/inflate.js';
import { ogfRle } from '../../codec/rle/ogf.js';
import { type Fields, sizeOf } from '../../codec/struct.js';
import { ByteWriter } from '../../codec/writer.js';
import { type CellPicture, LAYERS, type Picture } from '../../model/picture.js';
import type { Warn } from '../../support/warnings.js';
import type { Format, FrameWriter } from '../format.js';
import { bgrBytes } from './bgr.js';
import { decodeOgf } from './ogf-decode.js';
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
  SIGNATURE,
  VERSION,
} from './ogf-layout.js';
import { chooseTick } from './ogf-timing.js';

/** The draft's value for "no palette". */
const DEFAULT_PALETTE = 255;
const MAX_ENTRIES = 255;

/** Gathers entries, and knows where each one's payload will lie. */
class Entries {
  private readonly body = new ByteWriter('OGF');
  private count = 0;

  add(type: number, payload: Uint8Array): number {
    this.count++;
    return (
      sizeOf(HEADER) + this.body.struct(ENTRY, { type, length: payload.length }).bytes(payload).length - payload.length
    );
  }

  finish(flags: number): Uint8Array {
    return new ByteWriter('OGF')
      .struct(HEADER, { signature: SIGNATURE, version: VERSION, flags, count: this.count })
      .bytes(this.body.finish())
      .finish();
  }
}

/** The texts of the metadata entry: those of the source if that is OGF, and then those given. */
function metadataOf(source: Picture | undefined, given: Readonly<Record<string, string>>): Uint8Array {
  const kept = Object.entries(source?.format.startsWith('ogf') ? source.header : {}).filter(
    ([key]) => METADATA_KEYS.includes(key) || key.startsWith(CUSTOM),
  );
  const values = new Map([
    ...kept,
    ...Object.entries(given).map(([key, value]) => [METADATA_KEYS.includes(key) ? key : CUSTOM + key, value] as const),
  ]);
  const pairs = [...values]
    .filter(([key]) => key.startsWith(CUSTOM))
    .map(([key, value]) => {
      if (/[=;]/.test(key) || String(value).includes(';'))
        throw new RangeError(`OGF cannot hold the separators in "${key.slice(CUSTOM.length)}=${value}"`);
      return `${key.slice(CUSTOM.length)}=${value};`;
    });
  const writer = new ByteWriter('OGF');
  for (const text of [...METADATA_KEYS.map((key) => String(values.get(key) ?? '')), pairs.join('')]) {
    const bytes = new TextEncoder().encode(text);
    writer.number('u16', bytes.length, 'metadata with a length').bytes(bytes);
  }
  return writer.finish();
}

function packColors(
  picture: CellPicture,
  { hasAlpha, size }: Depth,
  arrangement: Arrangement,
  palette?: readonly Rgb[],
): Uint8Array {
  const data = new Uint8Array(2 * picture.chars.length * size);
  const indices = new Map(palette?.map((color, index) => [color, index] as const).reverse());
  for (const layer of LAYERS) {
    const [first, step] = arrangement[layer];
    picture[layer].forEach((color, cell) => {
      const at = (first + cell * step) * size;
      data.set(palette ? [indices.get(color) as number] : bgrBytes(color), at);
      if (hasAlpha) data[at + size - 1] = picture.alpha?.[layer][cell] as number;
    });
  }
  return data;
}

function packText({ chars }: CellPicture): Uint8Array {
  const bytes = new TextEncoder().encode(Array.from(chars, (code) => String.fromCodePoint(code)).join(''));
  return new ByteWriter('OGF').number('u32', bytes.length, 'a text length').bytes(bytes).finish();
}

/** The screen's palette if it holds all the colours, else one made of them, else none. */
function choosePalette(picture: CellPicture): readonly Rgb[] | undefined {
  const used = [...new Set([...picture.foreground, ...picture.background])];
  const screen = picture.palette ? [...picture.palette, ...DEFAULT_COLORS[8].slice(EDITABLE)] : DEFAULT_COLORS[8];
  if (used.every((color) => screen.includes(color))) return screen;
  return used.length <= 256 ? Array.from({ length: 256 }, (_, index) => used[index] ?? 0) : undefined;
}

interface PackedImage {
  readonly type: number;
  readonly header: Omit<Fields<typeof IMAGE>, 'paletteOffset'>;
  readonly body: Uint8Array;
  /** Unless it has the default one, or none. */
  readonly palette: readonly Rgb[] | undefined;
}

function packImage(frame: CellPicture): PackedImage {
  const palette = choosePalette(frame);
  const depth = DEPTHS.find(
    ({ indexed, hasAlpha }) => indexed === Boolean(palette) && hasAlpha === Boolean(frame.alpha),
  ) as Depth;
  const kind = frame.chars.every(isBraille) ? 'bitmap' : 'text';
  const colors = packColors(frame, depth, arrange(kind, frame.chars.length), palette);
  const plain =
    kind === 'text' ? colors : concatBytes([Uint8Array.from(frame.chars, (code) => code - BRAILLE), colors]);
  const packed = ogfRle.encode(plain);
  const compression = packed.length < plain.length ? RLE : 0;
  return {
    type: ENTRY_TYPES[kind],
    header: { width: frame.columns, height: frame.rows, depth: depth.code, compression },
    body: concatBytes([...(kind === 'text' ? [packText(frame)] : []), compression ? packed : plain]),
    palette: palette === DEFAULT_COLORS[8] ? undefined : palette,
  };
}

class OgfWriter implements FrameWriter<CellPicture> {
  private readonly images: PackedImage[] = [];
  private readonly times: number[] = [];
  private readonly palettes = new Set<string>();

  constructor(
    private readonly warn: Warn,
    private readonly metadata: Uint8Array,
  ) {}

  /** Entries that neither the metadata nor a palette takes. */
  private get room(): number {
    return MAX_ENTRIES - 1 - this.palettes.size;
  }

  add(frame: CellPicture, time: number | undefined): void {
    const image = packImage(frame);
    const needed = image.palette && !this.palettes.has(String(image.palette)) ? 2 : 1;
    if (this.images.length + needed > this.room)
      throw new RangeError(
        `OGF holds ${MAX_ENTRIES} entries, which the first ${this.images.length} frames and their palettes fill`,
      );
    if (image.palette) this.palettes.add(String(image.palette));
    this.images.push(image);
    if (time !== undefined) this.times.push(time);
  }

  finish(): Uint8Array {
    const { tick, repeats, error } = chooseTick(this.times, this.room);
    if (error > 0)
      this.warn('timing-changed', `OGF has one time for all frames, so each was rounded to a multiple of ${tick} ms`);
    const entries = new Entries();
    entries.add(
      ENTRY_TYPES.metadata,
      new ByteWriter('OGF').number('u32', tick, 'a frame time').bytes(this.metadata).finish(),
    );
    const offsets = new Map<string, number>();
    for (const [index, { type, header, body, palette }] of this.images.entries()) {
      const key = String(palette);
      if (palette && !offsets.has(key))
        offsets.set(key, entries.add(ENTRY_TYPES.palette, Uint8Array.from(palette.flatMap(bgrBytes))));
      // Where a palette happens to start at 255, that value would point to it.
      const taken = [...offsets.values()].some(
        (offset) => offset === DEFAULT_PALETTE || offset === DEFAULT_PALETTE + sizeOf(ENTRY),
      );
      const paletteOffset = offsets.get(key) ?? (taken ? 0 : DEFAULT_PALETTE);
      const payload = new ByteWriter('OGF')
        .struct(IMAGE, { ...header, paletteOffset })
        .bytes(body)
        .finish();
      for (let count = 0; count < (repeats[index] ?? 1); count++) entries.add(type, payload);
    }
    return entries.finish(this.times.length > 0 ? ANIMATED : 0);
  }
}

function encodeFuchas(picture: CellPicture): Uint8Array {
  const image = new ByteWriter('OGF').struct(IMAGE, {
    width: picture.columns,
    height: picture.rows,
    depth: FUCHAS_DEPTH.code,
  });
  const entries = new Entries();
  entries.add(
    ENTRY_TYPES.text,
    image
      .bytes(packText(picture))
      .bytes(packColors(picture, FUCHAS_DEPTH, arrange('fuchas', picture.chars.length)))
      .finish(),
  );
  return entries.finish(0);
}

const shared = { kind: 'picture', extensions: ['.ogf'], device: 'oc', decode: decodeOgf } as const;

export const ogf: Format = {
  ...shared,
  name: 'ogf',
  description: 'Open Graphics Format, with animation',
  signatures: [SIGNATURE],
  writer: {
    takes: 'cells',
    transparency: 'partial',
    palettes: (MAX_ENTRIES - 1) / 2,
    start: (warn, { metadata = {} }, source) => new OgfWriter(warn, metadataOf(source, metadata)),
  },
  writeOptions: ['metadata'],
};

export const ogfFuchas: Format = {
  ...shared,
  name: 'ogf-fuchas',
  description: 'OGF in the one dialect that Fuchas opens',
  writer: { takes: 'cells', palettes: 0, write: encodeFuchas },
};
