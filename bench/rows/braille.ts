import { createDevice, type Frame } from '../../src/index.js';
import { marginOf, median } from '../../src/timing/statistics.js';
import { wallpaper } from '../inputs.js';
import { HAS_CORPUS } from '../paths.js';
import { atLeast, atMost, type Figures, type Row } from '../row.js';

/** What the CTIF converter reaches on the corpus's wallpaper, and a tenth of the time that it takes. */
const BEST_KNOWN_DB = 30.6;
const MOST_SECONDS = 0.8;
/** A dot's side, in pixels of the screen. */
const DOT = 4;

function convert(picture: Frame): Frame {
  const oc = createDevice('oc');
  oc.drawPicture(picture, { dither: 'none' });
  return oc.scanOut();
}

function quality(): Figures {
  const picture = wallpaper();
  const shown = convert(picture);
  let error = 0;
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      const wanted = (y * picture.width + x) * 4;
      const got = (y * shown.width + x) * DOT * 4;
      for (const channel of [0, 1, 2]) error += (picture.data[wanted + channel] - shown.data[got + channel]) ** 2;
    }
  }
  const figures = atLeast(10 * Math.log10((255 ** 2 * picture.width * picture.height * 3) / error), BEST_KNOWN_DB);
  return HAS_CORPUS
    ? figures
    : { ...figures, peer: null, ratio: null, install: 'the limit holds for a picture in the corpus' };
}

function time(): Figures {
  const picture = wallpaper();
  const seconds = Array.from({ length: 5 }, () => {
    const began = performance.now();
    convert(picture);
    return (performance.now() - began) / 1000;
  });
  // A user converts a picture once, so the first run counts if it is the slower.
  return atMost(Math.max(seconds[0], median(seconds)), MOST_SECONDS, marginOf(seconds));
}

export const BRAILLE_ROWS: readonly Row[] = [
  {
    id: 'braille-psnr',
    work: 'A 320x200 picture as braille cells, undithered: PSNR',
    unit: 'dB',
    target: 1,
    measure: quality,
  },
  { id: 'braille-time', work: 'The same: time from a cold start', unit: 's', target: 1, measure: time },
];
