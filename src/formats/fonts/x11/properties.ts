// What BDF and PCF share: X11's font properties.

import type { Header } from '../../../model/decoded.js';
import { findEncoding } from '../../../model/encoding.js';
import { blankGlyph, type Font, type Glyph } from '../../../model/font.js';
import type { Warn } from '../../../support/warnings.js';

function encodingOf(properties: Header, warn: Warn): string {
  const inName = String(properties.FONT ?? '').split('-');
  const named = inName.length > 12 ? inName.slice(-2).join('-') : '';
  const stated = properties.CHARSET_REGISTRY
    ? `${properties.CHARSET_REGISTRY}-${properties.CHARSET_ENCODING ?? ''}`
    : named;
  const found = findEncoding(stated) ?? findEncoding(String(properties.CHARSET_REGISTRY ?? ''));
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
    encoding: encodingOf(properties, warn),
    fallback: glyphs.get(Number(properties.DEFAULT_CHAR)) ?? blankGlyph(0),
  };
}
