// The CASIO fx-9860G's LCD: 128x64 pixels, 16 bytes a row, the highest bit leftmost, 1 dark.
//
// Facts: screenshots, Cahute's notes on picture formats, and gint. gint makes greys by showing two planes in turn.
// Not simulated: that flicker (the greys are steady, at fxconv's levels), contrast and the backlight.

import type { PlaneLayout } from '../raster/plane-display.js';

const panel = { width: 128, height: 64, order: 'msb-first' } as const;

export const CASIO_MONO: PlaneLayout = { ...panel, planeNames: ['black'], shades: [0xffffff, 0x000000] };
export const CASIO_GREY: PlaneLayout = {
  ...panel,
  planeNames: ['light', 'dark'],
  shades: [0xffffff, 0xaaaaaa, 0x555555, 0x000000],
};
