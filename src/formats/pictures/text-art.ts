// Text art, as `-o FILE.txt` writes it and `toShow` takes it: a line for each row, and a mark for each pixel.

import { toPixelWord } from '../../../hw/color.js';
import { createFrame, pixelWords } from '../../../hw/display.js';
import { LineReader } from '../../codec/lines.js';
import type { ByteReader } from '../../codec/reader.js';
import { peekText } from '../../codec/text.js';
import { ANY_MARK, greyOfMark, MARKS } from '../../model/marks.js';
import { type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { Format } from '../format.js';

/** A pixel for each mark's byte. The mark for any pixel is clear. */
const PIXELS = new Map([
  ...Array.from(MARKS, (mark) => [mark.charCodeAt(0), toPixelWord(greyOfMark(mark))] as const),
  [ANY_MARK.charCodeAt(0), 0],
]);

function decodeTextArt(reader: ByteReader): PixelPicture {
  const survey = new LineReader(reader);
  let [width, height] = [0, 0];
  for (; survey.nextLine(); height++) {
    width ||= survey.end - survey.start;
    if (survey.end - survey.start !== width) throw survey.badLine(`a row of ${width} marks`);
  }
  survey.reservePicture(width, height, 0);
  const [lines, frame] = [new LineReader(reader), createFrame(width, height)];
  const pixels = pixelWords(frame);
  for (let to = 0; lines.nextLine(); ) {
    for (let at = lines.start; at < lines.end; at++) {
      const pixel = PIXELS.get(lines.bytes[at]);
      if (pixel === undefined) throw lines.badLine(`only the marks ${MARKS}${ANY_MARK}`);
      pixels[to++] = pixel;
    }
  }
  return pixelPicture('text-art', frame);
}

export const textArt: Format = {
  name: 'text-art',
  kind: 'picture',
  description: 'A mark for each pixel, as any command writes to a .txt',
  extensions: ['.txt'],
  // Two rows at least, since a dump of video memory may well begin with a few of these bytes.
  sniff: (bytes) => /^\s*[.#+?-]+[ \t]*[\r\n]\s*[.#+?-][\s.#+?-]*\0*$/.test(peekText(bytes)),
  decode: decodeTextArt,
};
