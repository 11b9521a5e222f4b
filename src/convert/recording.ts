// Every picture that is written passes through here, a frame at a time.

import { checkChoice } from '../../hw/check.js';
import type { Frame } from '../../hw/display.js';
import { ROMS } from '../devices/roms.js';
import { pixelsToCells } from '../firmware/opencomputers/paint.js';
import { cellsToPixels, renderCells } from '../firmware/opencomputers/render-cells.js';
import { Ramp } from '../firmware/planes/ramp.js';
import type { FrameWriter, PictureWriteOptions, PictureWriter, TakesShades } from '../formats/format.js';
import { frameTimesOf } from '../model/animation.js';
import type { Encoded } from '../model/decoded.js';
import type { Font } from '../model/font.js';
import { asPicture, type Picture, type PixelPicture, pixelPicture } from '../model/picture.js';
import { DITHERS, type Dither } from '../model/quantize.js';
import { LIMITS } from '../support/limits.js';
import { type Warn, type Warning, warned } from '../support/warnings.js';
import { limitTransparency, opacityOf, warnOfFrames, warnOfSize, warnOfTransparency } from './losses.js';
import { chooseWriter } from './writers.js';

export interface EncodePictureOptions extends PictureWriteOptions {
  /** The font in which cells become pixels. Default: the bundled one. */
  readonly charRom?: Font;
}

/** A picture as pixels. Cells are 8x16 each. */
export function toFrame(source: Picture | Frame, charRom?: Font): Frame {
  const picture = asPicture(source);
  const { width, height, data } = picture.kind === 'pixels' ? picture : renderCells(picture, ROMS, charRom);
  return { width, height, data };
}

function toShades(picture: Picture, { machine, layout }: TakesShades, dither: Dither): PixelPicture {
  if (picture.kind === 'pixels' && picture.native?.machine === machine) return picture;
  const frame = picture.kind === 'pixels' ? picture : cellsToPixels(picture, ROMS);
  const values = Uint8Array.from(Ramp.of(layout).reduce(frame, dither), (value) => Math.max(0, value));
  return pixelPicture(picture.format, frame, { native: { machine, values } });
}

/** @internal A picture file in the making. A format that holds one picture gets the first. */
export class Recording {
  readonly writer: PictureWriter;
  private readonly warnings = new Map<string, Warning>();
  private readonly dither: Dither;
  private readonly sequence: FrameWriter<Picture> | undefined;
  private still: Pick<Encoded, 'bytes' | 'constants'> | undefined;
  private count = 0;
  private pixels = 0;

  /** `source` is the picture that the frames are made from, if there is one. The file keeps its metadata. */
  constructor(
    private readonly format: string,
    private readonly options: EncodePictureOptions = {},
    private readonly source?: Picture,
  ) {
    this.writer = chooseWriter(format, ['pixels', 'shades', 'cells'], options, ['dither', 'charRom']);
    this.dither = checkChoice('dither', options.dither ?? 'none', DITHERS);
    this.sequence = 'start' in this.writer ? this.writer.start(this.warn, options, source) : undefined;
  }

  readonly warn: Warn = (code, message) => this.warnings.set(message, { code, message });

  get holdsSequence(): boolean {
    return this.sequence !== undefined;
  }

  /** Whether the source has so many frames that they must make do with the screen's own colours. */
  get keepsPalette(): boolean {
    const frames = this.sequence ? (this.source?.frames?.length ?? 1) : 1;
    return this.writer.takes === 'cells' && frames > (this.writer.palettes ?? frames);
  }

  /** `time` is how many milliseconds the frame stays, in an animation. After a RangeError, `finish` still works. */
  add(given: Picture | Frame, time?: number): void {
    const { writer, warn } = this;
    if (!this.still) {
      const frame = this.convert(asPicture(given));
      if ('write' in writer) {
        const written = writer.write(frame as never, warn, this.options);
        this.still = written instanceof Uint8Array ? { bytes: written } : written;
      } else this.sequence?.add(frame, time);
    }
    this.count++;
  }

  /** Adds the frames that are made from the source, at its times. */
  addAll(frames: Iterable<Picture>, change = (frame: Picture): Picture => frame): this {
    const times = this.source && frameTimesOf(this.source);
    for (const frame of frames) {
      try {
        this.add(change(frame), times?.[this.count]);
      } catch (error) {
        // An animation from the web is often longer than a machine's format can hold, and its start is still of use.
        if (!(error instanceof RangeError) || this.count === 0 || this.source?.kind !== 'pixels') throw error;
        this.warn(
          'frames-lost',
          `only ${this.count} of ${this.source.frames?.length} frames were written: ${error.message}`,
        );
        break;
      }
    }
    return this;
  }

  finish(): Encoded {
    if (this.count === 0) throw new RangeError('there is no frame to write');
    const file = this.still ?? { bytes: this.sequence?.finish() as Uint8Array };
    const given = Math.max(this.count, this.source?.frames?.length ?? 0);
    if (this.still || this.count === 1) warnOfFrames(given, this.warn);
    return { ...file, ...warned([...this.warnings.values()]) };
  }

  /** The frame in the shape that the writer takes. */
  private convert(frame: Picture): Picture {
    const { writer, dither, warn } = this;
    const opacity = opacityOf(this.format, writer, frame);
    warnOfTransparency(frame, opacity, warn);
    if (writer.takes === 'shades') return toShades(frame, writer, dither);
    if (writer.takes === 'cells') {
      const cells = frame.kind === 'cells' ? frame : pixelsToCells(frame, this.keepsPalette, dither);
      warnOfSize(cells, warn);
      return cells;
    }
    const pixels = toFrame(frame, this.options.charRom);
    this.pixels += pixels.width * pixels.height;
    if (this.pixels > LIMITS.animationPixels || this.count >= LIMITS.frames)
      throw new RangeError(`an animation holds at most ${LIMITS.frames} frames, and ${LIMITS.animationPixels} pixels`);
    return pixelPicture(frame.format, limitTransparency(pixels, opacity.holds));
  }
}
