// Text art, as `-o FILE.txt` writes it and `toShow` takes it: a line for each row, and a mark for each pixel.

import { toPixelWord } from '../../../hw/color.js';
import { createFrame, pixelWords } from '../../../hw/display.js';
import { LineReader } from '../../codec/lines.js';
import type { ByteReader } from '../../codec/reader.js';
import { peekText } from '../../codec/text.js';
import { ANY_MARK, greyOfMark, MARKS } from '../../model/marks.js';
import { type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { Format } from '../format.js';

/** A pixel for each mark. The mark for any pixel is clear. */
const PIXELS = new Map([...Array.from(MARKS, (mark) => [mark, toPixelWord(greyOfMark(mark))] as const), [ANY_MARK, 0]]);

/** Gives each row. Indentation, blank lines and the kind of line ending do not matter. */
export function* readArt(reader: ByteReader, extraMarks = ''): Generator<string> {
  const marks = new Set([...PIXELS.keys(), ...extraMarks]);
  const lines = new LineReader(reader);
  let width = 0;
  while (lines.nextLine()) {
    const row = lines.rest();
    // The line held only blanks from beyond ASCII.
    if (row === '') continue;
    for (const mark of row) if (!marks.has(mark)) throw lines.badLine(`only the marks ${[...marks].join('')}`);
    width ||= row.length;
    if (row.length !== width) throw lines.badLine(`a row of ${width} marks`);
    yield row;
  }
}

function decodeTextArt(reader: ByteReader): PixelPicture {
  let width = 0;
  let height = 0;
  for (const row of readArt(reader)) {
    width = row.length;
    height++;
  }
  reader.reservePicture(width, height, 0);
  const frame = createFrame(width, height);
  const pixels = pixelWords(frame);
  let at = 0;
  for (const row of readArt(reader)) for (const mark of row) pixels[at++] = PIXELS.get(mark) as number;
  return pixelPicture('text-art', frame);
}

export const textArt: Format = {
  name: 'text-art',
  holdsMarks: true,
  kind: 'picture',
  description: 'A mark for each pixel, as any command writes to a .txt',
  extensions: ['.txt'],
  // Two rows at least, since a dump of video memory may well begin with a few of these bytes.
  sniff: (bytes) => /^\s*[.#+?-]+[ \t]*[\r\n]\s*[.#+?-][\s.#+?-]*\0*$/.test(peekText(bytes)),
  decode: decodeTextArt,
};
