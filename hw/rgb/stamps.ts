import { blueOf, greenOf, redOf } from '../color.js';
import type { Rect } from '../raster/clip.js';
import { type Inked, type Stamper, StampStore } from '../raster/stamp-store.js';
import type { BoundKernels, DeviceMemory } from '../simd/memory.js';
import { KERNELS, type Kernels } from './stamps.generated.js';

export const STAMP_BYTES = 1 << 20;

/** Keeps and draws stamps whose runs are rows, for a screen at the start of its memory. */
export class RgbStamps {
  private readonly simd: BoundKernels<Kernels>;
  private store: StampStore | undefined;

  constructor(
    private readonly memory: DeviceMemory,
    private readonly storeAt: number,
    private readonly screenWidth: number,
  ) {
    this.simd = memory.bind(KERNELS);
  }

  /** If there is SIMD. Without an `ink`, stamps have their own colours. */
  stamper(ink = -1): Stamper | undefined {
    const kernels = this.simd.get();
    if (kernels === undefined) return undefined;
    this.store ??= new StampStore(this.memory.bytes.buffer, this.storeAt, STAMP_BYTES);
    const { store, screenWidth } = this;
    const draw = (listEnd: number, { x, y, width, height }: Rect): void =>
      kernels.drawStamps(store.listAt, listEnd, screenWidth, x, y, x + width, y + height, ink);
    return { store, takesStrips: false, bytesPerPixel: 6, add, draw };
  }
}

function add(store: StampStore, box: Rect, { coverage, colors }: Inked, colored: boolean): number {
  const { bytes } = store;
  const coverageAt = store.allocate(coverage.length * 3);
  const colorsAt = store.allocate(colored ? coverage.length * 3 : 0);
  for (let from = 0, to = 0; from < coverage.length; from++, to += 3) {
    bytes[coverageAt + to] = bytes[coverageAt + to + 1] = bytes[coverageAt + to + 2] = coverage[from];
    if (!colored) continue;
    const color = colors?.[from] ?? 0;
    bytes[colorsAt + to] = redOf(color);
    bytes[colorsAt + to + 1] = greenOf(color);
    bytes[colorsAt + to + 2] = blueOf(color);
  }
  return store.addStamp(box, coverageAt, colorsAt, box.width);
}
