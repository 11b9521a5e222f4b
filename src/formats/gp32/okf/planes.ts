import { colorWord, INTENSITY, wordBlue, wordGreen, wordRed } from '../../../../hw/gp32/color.js';

/** Joins each row's red, green and blue runs into colour words. The engine sets every pixel's intensity bit. */
export function mergePlanes(planes: Uint8Array, width: number, height: number): Uint16Array {
  const words = new Uint16Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let from = y * width * 3, end = from + width; from < end; from++) {
      words[to++] = colorWord(planes[from], planes[from + width], planes[from + 2 * width]) | INTENSITY;
    }
  }
  return words;
}

export function splitPlanes(words: Uint16Array, width: number): Uint8Array {
  const planes = new Uint8Array(words.length * 3);
  for (let at = 0; at < words.length; at++) {
    const to = at * 3 - (at % width) * 2;
    planes[to] = wordRed(words[at]);
    planes[to + width] = wordGreen(words[at]);
    planes[to + 2 * width] = wordBlue(words[at]);
  }
  return planes;
}
