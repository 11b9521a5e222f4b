import { checkChoice } from '../../hw/check.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import { ROMS } from '../devices/roms.js';
import { pixelsToCells } from '../firmware/opencomputers/paint.js';
import { cellsToPixels, renderCells } from '../firmware/opencomputers/render-cells.js';
import { DITHERS, type Dither } from '../firmware/picture/quantize.js';
import { Ramp } from '../firmware/planes/ramp.js';
import { collect, type PictureWriteOptions, type Writer } from '../formats/format.js';
import type { Encoded } from '../model/decoded.js';
import type { Font } from '../model/font.js';
import { asPicture, type CellPicture, type Picture, type PixelPicture, pixelPicture } from '../model/picture.js';
import { LIMITS } from '../support/limits.js';
import type { Warn } from '../support/warnings.js';
import { chooseWriter } from './writers.js';

export interface EncodePictureOptions extends PictureWriteOptions {
  /** For a format with few colours. Default: `none`. */
  readonly dither?: Dither;
  /** The font in which cells become pixels. Default: the bundled one. */
  readonly charRom?: Font;
}

/** A picture as pixels. Cells are 8x16 each. */
export function toFrame(source: Picture | Frame, charRom?: Font): Frame {
  const picture = asPicture(source);
  const { width, height, data } = picture.kind === 'pixels' ? picture : renderCells(picture, ROMS, charRom);
  return { width, height, data };
}

function toShades(picture: Picture, { machine, layout }: Writer & { takes: 'shades' }, dither: Dither): PixelPicture {
  if (picture.kind === 'pixels' && picture.native?.machine === machine) return picture;
  const frame = picture.kind === 'pixels' ? picture : cellsToPixels(picture, ROMS);
  const reduced = Ramp.of(layout).reduce(frame, dither);
  return pixelPicture(picture.format, frame, {
    native: { machine, values: Uint8Array.from(reduced, (value) => Math.max(0, value)) },
  });
}

function toCells(picture: Picture, fixedPalette: boolean, dither: Dither, warn: Warn): CellPicture {
  if (picture.kind === 'cells') return picture;
  if (pixelWords(picture).some((word) => word >>> 24 !== 0xff))
    warn('transparency-lost', 'cells that are made from pixels are opaque, so the clear parts were laid over black');
  return pixelsToCells(picture, fixedPalette, dither);
}

function convertAll<T extends Picture>(
  picture: Picture,
  sequences: boolean | undefined,
  warn: Warn,
  convert: (frame: Picture) => T,
): T {
  const { frames, frameTime } = picture;
  if (frames && !sequences)
    warn('frames-lost', `only the first of ${frames.length} images was written; GIF and OGF hold them all`);
  if (!frames || !sequences) return { ...convert(picture), frames: undefined };
  const converted = frames.map(convert);
  return { ...converted[0], format: picture.format, header: picture.header, frames: converted, frameTime };
}

/** Writes any picture in any format that `fbsim formats` marks as written, reducing its colours if need be. */
export function encodePicture(source: Picture | Frame, format: string, options: EncodePictureOptions = {}): Encoded {
  const picture = asPicture(source);
  const writer = chooseWriter(format, ['pixels', 'shades', 'cells'], options, ['dither', 'charRom']);
  const dither = checkChoice('dither', options.dither ?? 'none', DITHERS);
  let pixels = 0;
  const toPixels = (frame: Picture): PixelPicture => {
    if (writer.takes === 'shades') return toShades(frame, writer, dither);
    const rendered = toFrame(frame, options.charRom);
    pixels += rendered.width * rendered.height;
    if (pixels > 4 * LIMITS.pixels) throw new RangeError(`the frames come to more than ${4 * LIMITS.pixels} pixels`);
    return pixelPicture(frame.format, rendered);
  };
  return collect((warn) =>
    writer.takes === 'cells'
      ? writer.write(
          convertAll(picture, writer.sequences, warn, (frame) =>
            toCells(frame, Boolean(writer.fixedPalette), dither, warn),
          ),
          warn,
          options,
        )
      : writer.write(convertAll(picture, writer.sequences, warn, toPixels), warn, options),
  );
}
