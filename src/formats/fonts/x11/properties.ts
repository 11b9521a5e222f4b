// What BDF and PCF share: X11's font properties.

import type { Header } from '../../../model/decoded.js';
import { findEncoding } from '../../../model/encoding.js';
import { blankGlyph, type Font, type Glyph } from '../../../model/font.js';
import { MULTI_BYTE_SETS } from '../../../model/multi-byte.js';
import type { Warn } from '../../../support/warnings.js';

/** It shares its registry with KS C 5601, but not its codes. */
const JOHAB = /^ks.*-3$/i;

/** A set's name says whether its codes keep their top bits, but a font's codes are the better witness. */
function matchTopBits(encoding: string, glyphs: ReadonlyMap<number, Glyph>): string {
  const { withTopBits } = MULTI_BYTE_SETS[encoding] ?? {};
  if (!withTopBits) return encoding;
  const high = [...glyphs.keys()].filter((code) => code >= 0x8000).length;
  return high * 2 > glyphs.size ? withTopBits : encoding;
}

function encodingOf(properties: Header, warn: Warn): string {
  const inName = String(properties.FONT ?? '').split('-');
  const named = inName.length > 12 ? inName.slice(-2).join('-') : '';
  const stated = properties.CHARSET_REGISTRY
    ? `${properties.CHARSET_REGISTRY}-${properties.CHARSET_ENCODING ?? ''}`
    : named;
  const registry = JOHAB.test(stated) ? '' : String(properties.CHARSET_REGISTRY ?? '');
  const found = findEncoding(stated) ?? findEncoding(registry);
  if (!found && /[a-z]/i.test(stated) && !/fontspecific/i.test(stated)) {
    warn(
      'unknown-encoding',
      `the character set "${stated}" is not known, so its codes were taken as Unicode; \`encoding\` names another`,
    );
  }
  if (found && found !== 'iso-8859-1') return found;
  // Latin-1 is the start of Unicode. Some fonts that claim it are Windows-1252, and say so in their name.
  return /cp1252$/i.test(named) ? 'windows-1252' : 'unicode';
}

export function fontFields(
  properties: Header,
  glyphs: ReadonlyMap<number, Glyph>,
  warn: Warn,
): Pick<Font, 'name' | 'header' | 'encoding' | 'fallback'> {
  return {
    name: String(properties.FAMILY_NAME || properties.FONT || ''),
    header: properties,
    encoding: matchTopBits(encodingOf(properties, warn), glyphs),
    fallback: glyphs.get(Number(properties.DEFAULT_CHAR)) ?? blankGlyph(0),
  };
}
