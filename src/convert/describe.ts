import type { Content } from '../formats/format.js';
import type { Header } from '../model/decoded.js';
import { glyphsOf } from '../model/lazy-glyphs.js';
import type { Picture } from '../model/picture.js';

function summariseFrames({ frames, frameTime }: Picture): Header {
  return { frames: frames?.length ?? 1, ...(frameTime !== undefined && { frameTime }) };
}

/** What matters most about a decoded file, whatever its format. */
export function summarise(content: Content): Header {
  switch (content.kind) {
    case 'font': {
      const { name, uncoded, encoding, height, ascent, lineGap, spacing } = content;
      const ink = `${content.smooth ? 'smooth' : 'crisp'}, ${content.colored ? 'coloured' : 'one colour'}${content.shadowColor === undefined ? '' : ', with a shadow'}`;
      return {
        name,
        glyphs: glyphsOf(content).size,
        uncodedGlyphs: uncoded.length,
        encoding,
        height,
        ascent,
        lineGap,
        spacing,
        ink,
      };
    }
    case 'pixels':
      return { width: content.width, height: content.height, ...(content.frames && summariseFrames(content)) };
    case 'cells':
      return { columns: content.columns, rows: content.rows, ...summariseFrames(content) };
    case 'set':
      return { characters: content.characters.length };
    case 'archive':
      return {};
  }
}
