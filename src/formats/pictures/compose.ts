// GIF and animated PNG store a frame as a patch on a canvas, with what becomes of it afterwards. This makes whole frames.

import { createFrame, type Frame } from '../../../hw/display.js';
import type { Rect, Size } from '../../../hw/raster/clip.js';
import type { ByteReader } from '../../codec/reader.js';
import { timed } from '../../model/animation.js';
import type { Header, Item } from '../../model/decoded.js';
import { cropFrame, layFrame, pasteFrame } from '../../model/frame-tools.js';
import { type PixelPicture, pixelPicture } from '../../model/picture.js';
import { LIMITS } from '../../support/limits.js';
import type { DecodeOptions } from '../format.js';
import { chooseItem } from '../items.js';

export interface Patch extends Rect {
  /** Milliseconds. */
  readonly time: number;
  /** It replaces what is under it, even with clear pixels. */
  readonly replaces: boolean;
  /** What is done to its area before the next frame. */
  readonly disposal: 'keep' | 'clear' | 'restore';
  /** This must not fail: a decoder checks the data beforehand. */
  unpack(): Frame;
}

export interface Animation extends Size {
  readonly header: Header;
  readonly patches: readonly Patch[];
  readonly plays: number | undefined;
  /** What is shown by a viewer that does not animate, if that is none of the frames. */
  readonly still?: Frame;
}

/** A few megabytes of GIF can be gigabytes of frames, so only the latest are kept. */
const KEPT_PIXELS = 16_000_000;

/** Paints frames when they are asked for. Going back to one that was not kept starts again from the first. */
class Painter {
  private readonly canvas: Frame;
  private readonly kept = new Map<number, Uint8ClampedArray>();
  private next = 0;

  constructor(private readonly animation: Animation) {
    this.canvas = createFrame(animation.width, animation.height);
  }

  pixelsOf(index: number): Uint8ClampedArray {
    if (!this.kept.has(index) && index < this.next) {
      this.canvas.data.fill(0);
      this.next = 0;
    }
    while (!this.kept.has(index)) this.paintNext(this.next === index);
    return this.kept.get(index) as Uint8ClampedArray;
  }

  private paintNext(wanted: boolean): void {
    const { canvas, kept } = this;
    const patch = this.animation.patches[this.next];
    const before = patch.disposal === 'restore' ? cropFrame(canvas, patch) : undefined;
    (patch.replaces ? pasteFrame : layFrame)(canvas, patch.unpack(), patch.x, patch.y);
    if (wanted) {
      const [oldest] = kept.keys();
      if (kept.size > 1 && kept.size * canvas.width * canvas.height >= KEPT_PIXELS) kept.delete(oldest);
      kept.set(this.next, canvas.data.slice());
    }
    if (patch.disposal !== 'keep')
      pasteFrame(canvas, before ?? createFrame(patch.width, patch.height), patch.x, patch.y);
    this.next++;
  }
}

/** Checks a count of frames against the limits, before the last of them is read. */
export function reserveFrames(reader: ByteReader, count: number, { width, height }: Size, offset: number): void {
  if (count > LIMITS.frames) throw reader.unexpected(`at most ${LIMITS.frames} frames`, 'more', offset, 'too-large');
  if (count * width * height > LIMITS.animationPixels)
    throw reader.unexpected(`at most ${LIMITS.animationPixels} pixels in all frames`, 'more', offset, 'too-large');
}

/** The whole animation, or the one frame that `item` chooses. */
export function compose(reader: ByteReader, animation: Animation, { item }: DecodeOptions): PixelPicture {
  const { width, height, header, patches, plays, still } = animation;
  const painter = new Painter(animation);
  const frames = patches.map(
    (_, index): PixelPicture => ({
      ...pixelPicture(reader.format, { width, height, data: new Uint8ClampedArray(0) }),
      get data(): Uint8ClampedArray {
        return painter.pixelsOf(index);
      },
    }),
  );
  if (frames.length === 1 && !still) return { ...frames[0], header, ...reader.warned };
  const items: Item[] = patches.map(({ time }) => ({ name: '', type: 'frame', description: `${time} ms` }));
  if (still) items.push({ name: 'still', type: 'picture', description: 'for viewers that do not animate' });
  const chosen = frames[chooseItem(reader, items, item ?? 0)] ?? still;
  const whole = item === undefined && frames.length > 1;
  return pixelPicture(reader.format, chosen, {
    header,
    ...reader.warned,
    items,
    ...(whole && { frames, ...timed(patches.map(({ time }) => time)), plays }),
  });
}
