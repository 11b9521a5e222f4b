import type { Rect } from '../raster/clip.js';
import { type Inked, type Stamper, StampStore } from '../raster/stamp-store.js';
import type { BoundKernels, DeviceMemory } from '../simd/memory.js';
import { rgbToWord } from './color.js';
import { KERNELS, type Kernels } from './stamps.generated.js';

/** Room for more glyphs than fill the screen, or for a few fonts' strips. */
export const STAMP_BYTES = 448 << 10;

/** Keeps and draws stamps whose runs are columns from the bottom up, as on a page. */
export class Gp32Stamps {
  private readonly simd: BoundKernels<Kernels>;
  private store: StampStore | undefined;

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
    this.store ??= new StampStore(this.memory.bytes.buffer, this.storeAt, STAMP_BYTES);
    const { store } = this;
    const draw = (listEnd: number, { x, y, width, height }: Rect): void =>
      kernels.drawStamps(store.listAt, listEnd, page, x, y, x + width, y + height, ink, opacity);
    return { store, takesStrips: true, bytesPerPixel: 3, add, draw };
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
