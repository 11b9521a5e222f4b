import type { Rect } from '../raster/clip.js';
import { type Inked, LIST_ENTRIES, type Stamper, StampStore } from '../raster/stamp-store.js';
import type { BoundKernels, DeviceMemory } from '../simd/memory.js';
import { rgbToWord } from './color.js';
import { KERNELS, type Kernels } from './stamps.generated.js';

/** Room for more glyphs than fill the screen, or for a few fonts' strips. */
export const STAMP_BYTES = 448 << 10;

/** A clip for stamps that are known to lie on the page. */
export const NO_CLIP: Rect = { x: 0, y: 0, width: -1, height: 0 };
const RESULT_WORDS = 6;

export interface LaidOutLine {
  readonly listEnd: number;
  readonly width: number;
  readonly advance: number;
  readonly ink: Rect;
}

/** Keeps and draws stamps whose runs are columns from the bottom up, as on a page. */
export class Gp32Stamps {
  private readonly simd: BoundKernels<Kernels>;
  private store: StampStore | undefined;
  private result: Int32Array | undefined;

  constructor(
    private readonly memory: DeviceMemory,
    private readonly storeAt: number,
  ) {
    this.simd = memory.bind(KERNELS);
  }

  /** For a 16-bit page, if there is SIMD. Without an `ink` stamps have their own colours; without an `opacity` they are copied. */
  stamper(page: number, ink = -1, opacity = -1): Stamper | undefined {
    const kernels = this.simd.get();
    if (kernels === undefined) return undefined;
    this.store ??= new StampStore(this.memory.bytes.buffer, this.storeAt, STAMP_BYTES - RESULT_WORDS * 4);
    const { store } = this;
    const draw = (listEnd: number, { x, y, width, height }: Rect): void =>
      kernels.drawStamps(store.listAt, listEnd, page, x, y, x + width, y + height, ink, opacity);
    return { store, takesStrips: true, bytesPerPixel: 3, add, draw };
  }

  /** There is SIMD, and a line of so many letters fits in the list. */
  canPrint(length: number): boolean {
    return length > 0 && length <= LIST_ENTRIES && this.simd.get() !== undefined;
  }

  /** Turns the letters in the store's list into stamps, ready to draw. */
  layOutLine(count: number, x: number, y: number, spacing: number, trims: boolean): LaidOutLine {
    const resultAt = this.storeAt + STAMP_BYTES - RESULT_WORDS * 4;
    this.result ??= new Int32Array(this.memory.bytes.buffer, resultAt, RESULT_WORDS);
    const { result } = this;
    const kernels = this.simd.get() as Kernels;
    const listEnd = kernels.layOutLine(this.storeAt, count, resultAt, x, y, spacing, trims ? 1 : 0);
    const ink = { x: result[2], y: result[3], width: result[4] - result[2], height: result[5] - result[3] };
    return { listEnd, width: result[0], advance: result[1], ink };
  }
}

function add(store: StampStore, box: Rect, { coverage, colors }: Inked, colored: boolean): number {
  const { bytes } = store;
  const { width, height } = box;
  const coverageAt = store.allocate(width * height);
  const colorsAt = store.allocate(colored ? width * height * 2 : 0);
  for (let x = 0, to = 0; x < width; x++) {
    for (let from = (height - 1) * width + x; from >= 0; from -= width, to++) {
      bytes[coverageAt + to] = coverage[from];
      if (!colored) continue;
      const word = rgbToWord(colors?.[from] ?? 0);
      bytes[colorsAt + 2 * to] = word;
      bytes[colorsAt + 2 * to + 1] = word >> 8;
    }
  }
  return store.addStamp(box, coverageAt, colorsAt, height);
}
