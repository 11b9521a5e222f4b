import type { Row } from './row.js';
import { BLIT_ROWS } from './rows/blit.js';
import { BRAILLE_ROWS } from './rows/braille.js';
import { COMPARE_ROWS } from './rows/compare.js';
import { FONT_ROWS } from './rows/font.js';
import { GAME_ROWS } from './rows/game.js';
import { GOLDEN_ROWS } from './rows/golden.js';
import { OKF_TEXT_ROWS } from './rows/okf-text.js';
import { RLE_ROWS } from './rows/rle.js';
import { SCALING_ROWS } from './rows/scaling.js';
import { SCAN_ROWS } from './rows/scan.js';
import { STARTUP_ROWS } from './rows/startup.js';
import { TEXT_ROWS } from './rows/text.js';

const LOOPS = [...RLE_ROWS, ...BLIT_ROWS, ...SCAN_ROWS, ...TEXT_ROWS, ...COMPARE_ROWS];
const isTwin = ({ id }: Row): boolean => id.startsWith('simd-');

export const GROUPS = {
  jobs: [...GAME_ROWS, ...OKF_TEXT_ROWS, ...FONT_ROWS, ...GOLDEN_ROWS, ...STARTUP_ROWS],
  loops: LOOPS.filter((row) => !isTwin(row)),
  twins: LOOPS.filter(isTwin),
  limits: [...BRAILLE_ROWS, ...SCALING_ROWS],
};

export const ROWS: readonly Row[] = Object.values(GROUPS).flat();
