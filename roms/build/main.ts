// Rebuilds roms/ from Debian's fonts-dejavu-core, xfonts-base and unifont. It needs node-canvas.

import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { encodeCharacterSet } from '../../src/index.js';
import { dejavuFonts } from './dejavu.js';
import { readCharacterTable } from './fx9860-set.js';
import { casioFonts, psionFonts } from './misc-fixed.js';
import { characterRoms } from './unifont.js';

const set = readCharacterTable();
const files = {
  'fx9860.set': encodeCharacterSet(set).bytes,
  ...dejavuFonts(),
  ...psionFonts(),
  ...casioFonts(set),
  ...characterRoms(),
};
for (const [name, plain] of Object.entries(files)) {
  const bytes = name.endsWith('.gz') ? gzipSync(plain, { level: 9 }) : plain;
  writeFileSync(new URL(`../${name}`, import.meta.url), bytes);
  console.log(`${name}: ${bytes.length} bytes`);
}
