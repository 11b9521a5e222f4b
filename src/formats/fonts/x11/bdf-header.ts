// All that comes before a BDF's first glyph.

import { LineReader } from '../../../codec/lines.js';
import type { Salvage } from '../salvage.js';

export interface Box {
  width: number;
  height: number;
  x: number;
  y: number;
}

export interface BdfHeader {
  readonly properties: Readonly<Record<string, string | number>>;
  /** For glyphs that give none of their own. */
  readonly box: Box;
  readonly advance: number | undefined;
  /** Bits to a pixel. */
  readonly depth: number;
}

const DEPTHS = [1, 2, 4, 8];
/** The value of METRICSSET in a font that is only for vertical writing. */
const VERTICAL_ONLY = 1;
/** These would change the font if they stood outside the properties. */
const KEYWORDS = ['FONTBOUNDINGBOX', 'DWIDTH', 'SIZE', 'METRICSSET', 'STARTCHAR', 'ENDFONT'];

const readMetric = (lines: LineReader): number => lines.metric(lines.integer('four numbers'), 'a size or offset');

export function readBox(lines: LineReader, box: Box): Box {
  box.width = readMetric(lines);
  box.height = readMetric(lines);
  box.x = readMetric(lines);
  box.y = readMetric(lines);
  return box;
}

/** A block that is never closed ends where it starts, so that its keywords still count. */
function findProperties(file: LineReader): { start: number; end: number } {
  const lines = new LineReader(file);
  let start = -1;
  while (lines.nextLine() && !lines.keyword('ENDCHAR')) {
    if (lines.keyword('STARTPROPERTIES')) start = lines.start;
    else if (start >= 0 && lines.keyword('ENDPROPERTIES')) return { start, end: lines.start };
  }
  return { start, end: start };
}

function readProperty(lines: LineReader): [name: string, value: string | number] {
  const [name] = lines.rest().split(/\s/, 1);
  const value = lines.rest().slice(name.length).trim();
  return [name, /^[-+]?\d+$/.test(value) ? Number(value) : value.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"')];
}

/** FontForge's grey fonts give it both as a fourth number of SIZE and on a line of its own. */
function depthOf(lines: LineReader, properties: BdfHeader['properties']): number {
  const stated = /^\S+\s+\S+\s+\S+\s+(\d+)/.exec(String(properties.SIZE))?.[1] ?? properties.BITS_PER_PIXEL;
  const depth = Number(stated) || 1;
  if (!DEPTHS.includes(depth)) throw lines.unexpected('1, 2, 4 or 8 bits a pixel', depth, 0, 'unsupported');
  return depth;
}

/** Stops on the first STARTCHAR. */
export function readHeader(lines: LineReader, salvage: Salvage): BdfHeader {
  const block = findProperties(lines);
  const properties: Record<string, string | number> = Object.create(null);
  let box = { width: 0, height: 0, x: 0, y: 0 };
  let advance: number | undefined;
  while (lines.nextLine()) {
    const inBlock = lines.start > block.start && lines.start < block.end;
    const namesake = inBlock && KEYWORDS.find((word) => lines.keyword(word));
    if (namesake) lines.warn('irregular', `the property ${namesake} has the name of a keyword, and was passed over`);
    else if (lines.keyword('STARTCHAR')) break;
    else if (lines.keyword('ENDFONT')) throw lines.badLine('at least one glyph');
    else if (lines.keyword('FONTBOUNDINGBOX')) box = salvage.attempt(() => readBox(lines, { ...box })) ?? box;
    else if (lines.keyword('DWIDTH')) advance = salvage.attempt(() => lines.integer('an advance'));
    else if (!['COMMENT', 'STARTPROPERTIES', 'ENDPROPERTIES'].some((word) => lines.keyword(word))) {
      const [name, value] = readProperty(lines);
      properties[name] = value;
    }
  }
  if (lines.start === lines.end) throw lines.badLine('STARTCHAR');
  if (properties.METRICSSET === VERTICAL_ONLY)
    lines.warn('differs-from-original', 'the font is for vertical writing only, but is set from left to right');
  return {
    properties: { ...properties, FONTBOUNDINGBOX: Object.values(box).join(' ') },
    box,
    advance,
    depth: depthOf(lines, properties),
  };
}
