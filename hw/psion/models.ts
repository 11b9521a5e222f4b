// The LCDs of Psion's SIBO machines: a black plane, then on the ASIC9 machines a grey one. The lowest bit is leftmost.
//
// Facts: video RAM read back from the ROMs running in MAME, and MAME's ASIC1 and ASIC9 sources. The colours are MAME's,
// not measurements. The Series 3's stride is inferred from its line-length register.
// Not simulated: the size and control registers, and any extra darkness where both planes are set.

import type { Rgb } from '../color.js';
import type { PlaneLayout } from '../raster/plane-display.js';

/** A pixel's value holds these bits. */
export const BLACK_PLANE = 1;
export const GREY_PLANE = 2;

/** Black hides grey. */
export const ASIC9_SHADES: readonly Rgb[] = [0xbedcbe, 0x4c5544, 0x99aa88, 0x4c5544];

const asic1 = { order: 'lsb-first', planeNames: ['black'], shades: [0xaab4a0, 0x504b32] } as const;
const asic9 = { order: 'lsb-first', planeNames: ['black', 'grey'], shades: ASIC9_SHADES } as const;

/** Rows are padded to 32 pixels, so the 240-pixel machines have a stride of 32 bytes. */
export const PSION_MODELS = {
  series3: { ...asic1, width: 240, height: 80 },
  series3a: { ...asic9, width: 480, height: 160 },
  siena: { ...asic9, width: 240, height: 160 },
  workabout: { ...asic9, width: 240, height: 100 },
} satisfies Record<string, PlaneLayout>;
