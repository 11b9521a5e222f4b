// Writes a font as fxconv takes it: a sheet, or a folder of them, and an entry in the metadata beside it.

import { toPixelWord, WHITE } from '../../../../hw/color.js';
import { pixelWords } from '../../../../hw/display.js';
import type { EncodedFiles } from '../../../model/decoded.js';
import { type Font, type Glyph, inkBox, sortedCodes } from '../../../model/font.js';
import { createLimitedFrame } from '../../../model/frame-tools.js';
import type { Warn } from '../../../support/warnings.js';
import { hex, listSome } from '../../../support/wording.js';
import { identifierFor } from '../../c-array.js';
import { inkCells, type Rows, refuseGlyphs, warnOfLosses } from '../../fonts/cell-fit.js';
import type { FolderOptions } from '../../format.js';
import { encodePng } from '../../pictures/png.js';
import { type Block, CHARSETS, codesOf, firstCodeOf, INDEX_STEP, planBlocks, UNICODE_CHARSET } from './blocks.js';
import { describesFont, METADATA_FILE, readMetadata, type Settings, settingsFor, withSettings } from './metadata.js';
import { warnOfWideGlyphs } from './wide.js';

const PADDING = 1;
const COLUMNS = 16;
const MAX_BYTE = 255;
const LAST_ASCII = 0x7f;
/** A block's first code point has 20 bits. */
const LAST_CODE = 0xfffff;
/** A proportional font's index counts words of 32 pixels, in 16 bits. */
const MAX_WORDS = 0xffff;
const PAINT = {
  ink: toPixelWord(0),
  paper: toPixelWord(WHITE),
  /** fxconv trims a glyph's white columns, but not its grey ones. */
  width: toPixelWord(0xaaaaaa),
  padding: toPixelWord(0xc8dcf0),
};

interface Cells {
  readonly glyphs: ReadonlyMap<number, Glyph>;
  readonly width: number;
  readonly height: number;
  readonly proportional: boolean;
}

/** gint draws a whole cell however low it reaches, so only ink above the line moves anything. */
function chooseRows(font: Font, warn: Warn): Rows {
  const inks = Array.from(font.glyphs.values(), inkBox);
  const top = inks.reduce((least, { y }) => Math.min(least, y), 0);
  const bottom = inks.reduce((most, { y, height }) => Math.max(most, y + height), Math.max(1, font.height));
  if (top < 0) warn('metrics-changed', `gint has no ink above the line, so every glyph moved down by ${-top}`);
  return { top, height: bottom - top };
}

/** The blank columns that every glyph ends in, up to the usual one. dsize does not count the last of them. */
function chooseSpacing(font: Font): number {
  let spacing = Math.max(1, font.spacing);
  for (const glyph of font.glyphs.values()) {
    const ink = inkBox(glyph);
    spacing = Math.min(spacing, glyph.advance + font.spacing - Math.max(1, ink.x + ink.width));
  }
  return Math.max(0, spacing);
}

function drawSheet(codes: readonly number[], columns: number, cells: Cells): Uint8Array {
  const pitchX = cells.width + 2 * PADDING;
  const pitchY = cells.height + 2 * PADDING;
  const rows = Math.ceil(codes.length / columns);
  const sheet = createLimitedFrame(columns * pitchX, rows * pitchY, 'the sheet');
  const pixels = pixelWords(sheet).fill(PAINT.padding);
  for (let index = 0; index < rows * columns; index++) {
    const corner =
      (Math.floor(index / columns) * pitchY + PADDING) * sheet.width + (index % columns) * pitchX + PADDING;
    const glyph = cells.glyphs.get(codes[index]);
    for (let y = 0; y < cells.height; y++)
      pixels.fill(PAINT.paper, corner + y * sheet.width, corner + y * sheet.width + cells.width);
    if (!glyph) continue;
    const lastRow = corner + (cells.height - 1) * sheet.width;
    if (cells.proportional) pixels.fill(PAINT.width, lastRow, lastRow + glyph.width);
    glyph.coverage.forEach((value, at) => {
      if (value & 0x80) pixels[corner + Math.floor(at / glyph.width) * sheet.width + (at % glyph.width)] = PAINT.ink;
    });
  }
  return encodePng(sheet);
}

function checkIndex(blocks: readonly Block[], { glyphs, height, proportional }: Cells): void {
  const wordsOf = (code: number): number => Math.ceil((Math.max(1, glyphs.get(code)?.width ?? 1) * height) / 32);
  const words = codesOf(blocks).reduce((sum, code) => sum + wordsOf(code), 0);
  if (proportional && words > MAX_WORDS)
    throw new RangeError(
      `gint indexes ${MAX_WORDS * 4} bytes of proportional glyphs, and these take ${words * 4}; \`chars\` or \`range\` keeps fewer`,
    );
}

/** fxconv reads every sheet in the folder, so those of an earlier version must go. Other people's files never do. */
function findOldSheets(folder: string, metadata: Uint8Array, options: FolderOptions): string[] {
  if (!options.listFolder?.('.').includes(folder)) return [];
  const sheets = options.listFolder(folder).filter((name) => firstCodeOf(name) !== undefined);
  if (sheets.length > 0 && settingsFor(metadata, folder).get('charset')?.value !== UNICODE_CHARSET)
    throw new RangeError(
      `the folder ${folder} is not a font, and fxconv would take its ${listSome(sheets, 3)} for glyphs; choose another name`,
    );
  return sheets.map((name) => `${folder}/${name}`);
}

/** A font is a sheet or a folder, by its characters. An add-in that lists the other form would build with old glyphs. */
function findOtherForm(name: string, metadata: Uint8Array, options: FolderOptions): Settings | undefined {
  const settings = settingsFor(metadata, name);
  return describesFont(settings) && options.listFolder?.('.').includes(name) ? settings : undefined;
}

export function encodeGint(font: Font, warn: Warn, options: FolderOptions): EncodedFiles {
  warnOfLosses(font, { lineGap: true }, warn);
  const rows = chooseRows(font, warn);
  const spacing = chooseSpacing(font);
  const glyphs = inkCells(font, rows, font.spacing - spacing, warn);
  refuseGlyphs(
    font,
    glyphs,
    `gint holds glyphs of up to ${MAX_BYTE}x${MAX_BYTE}`,
    ({ width, height }) => Math.max(width, height) > MAX_BYTE,
  );
  refuseGlyphs(font, glyphs, `gint holds code points up to U+${hex(LAST_CODE)}`, (_, code) => code > LAST_CODE);
  warnOfWideGlyphs(glyphs, warn);
  const widths = new Set(Array.from(glyphs.values(), ({ width }) => Math.max(1, width)));
  const cells = { glyphs, width: Math.max(...widths), height: rows.height, proportional: widths.size > 1 };

  const codes = sortedCodes(font);
  const holdsAll = (blocks: readonly Block[]): boolean => codes.every((code) => codesOf(blocks).includes(code));
  const isAscii = codes.every((code) => code <= LAST_ASCII);
  const [charset, blocks] = (isAscii && [...CHARSETS].find(([, known]) => holdsAll(known))) || [
    UNICODE_CHARSET,
    planBlocks(codes),
  ];
  checkIndex(blocks, cells);

  const { fileName = 'font' } = options;
  const stem = fileName.replace(/(?<=.)\.png$/is, '');
  const sheetName = stem === fileName ? `${stem}.png` : fileName;
  const asset = isAscii ? sheetName : stem;
  const sheets = isAscii
    ? [{ name: asset, bytes: drawSheet(codesOf(blocks), COLUMNS, cells) }]
    : blocks.map((block) => ({
        name: `${asset}/U+${hex(block.first, 4)}.png`,
        bytes: drawSheet(codesOf([block]), block.count % COLUMNS === 0 ? COLUMNS : INDEX_STEP, cells),
      }));

  const metadata = readMetadata(options);
  const old = settingsFor(metadata, asset);
  const isNamed = describesFont(old) && (old.has('name') || old.has('name_regex'));
  const otherName = isAscii ? stem : sheetName;
  const other = findOtherForm(otherName, metadata, options);
  if (other) warn('skipped', `the older font ${otherName} was left as it is; build with ${asset} instead`);
  const symbol = other?.get('name')?.value ?? identifierFor(`font_${stem.replace(/^font_?/, '')}`).replace(/_$/, '');
  const bytes = withSettings(metadata, asset, {
    type: 'font',
    // A program already uses the name that it has.
    ...(!isNamed && { name: symbol }),
    charset,
    'grid.size': `${cells.width}x${cells.height}`,
    'grid.padding': PADDING,
    ...([...old.keys()].some((key) => key.startsWith('area.')) && { 'area.x': 0 }),
    proportional: String(cells.proportional),
    height: Math.max(1, Math.min(MAX_BYTE, font.height + font.lineGap)),
    'char-spacing': spacing,
  });
  const written = new Set(sheets.map(({ name }) => name));
  return {
    files: [...sheets, { name: METADATA_FILE, bytes }],
    obsolete: isAscii ? [] : findOldSheets(asset, metadata, options).filter((name) => !written.has(name)),
  };
}
