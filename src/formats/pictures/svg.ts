// SVG, which a canvas draws. It is first given a size in pixels and a viewBox, so that any canvas can scale it.

import type { Size } from '../../../hw/raster/clip.js';
import type { ByteReader } from '../../codec/reader.js';
import { decodeCodePage, narrowText, strictUtf8 } from '../../codec/text.js';
import { type XmlElement, xmlElements, xmlRoot } from '../../codec/xml.js';
import { fitSize } from '../../model/frame-tools.js';
import { type PixelPicture, pixelPicture, withDrawing } from '../../model/picture.js';
import type { DecodeOptions, Format } from '../format.js';
import { needCanvas } from './canvas-image.js';

const NAMESPACES = { xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' };
/** CSS pixels in each unit. Type is taken to be 16 pixels high. */
const UNITS = new Map(
  Object.entries({
    '': 1,
    px: 1,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    q: 96 / 101.6,
    pt: 96 / 72,
    pc: 16,
    em: 16,
    rem: 16,
    ex: 8,
    ch: 8,
  }),
);
/** What a browser gives a picture that states no size. */
const DEFAULT_SIZE: Size = { width: 300, height: 150 };
/** A viewBox may count in any unit, so one that gives the size is brought within this. */
const LARGEST_VIEW: Size = { width: 4096, height: 4096 };
const ANIMATING = ['animate', 'animateColor', 'animateMotion', 'animateTransform', 'set'];
/** node-canvas takes a file for SVG only if these letters come within its first 1,000 bytes. */
const OPENING = '<!--<svg-->';
/** Within a start tag that the parser has found. */
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;

/** Undefined for a percentage, or anything else that depends on a page. */
function toPixels(length = ''): number | undefined {
  const [, amount, unit] = /^(\+?[\d.]+(?:e[-+]?\d+)?)([a-z]*)$/.exec(length.trim().toLowerCase()) ?? [];
  const pixels = Number(amount) * (UNITS.get(unit) ?? Number.NaN);
  return Number.isFinite(pixels) ? pixels : undefined;
}

function viewSize(viewBox = ''): Size | undefined {
  const [, , width, height] = viewBox
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return width > 0 && height > 0 && Number.isFinite(width * height) ? { width, height } : undefined;
}

function naturalSize(reader: ByteReader, { attributes }: XmlElement, view: Size | undefined): Size {
  const width = toPixels(attributes.width);
  const height = toPixels(attributes.height);
  if (width !== undefined && height !== undefined) return { width, height };
  if (!view) {
    const size = { width: width ?? DEFAULT_SIZE.width, height: height ?? DEFAULT_SIZE.height };
    reader.warn(
      'irregular',
      `there is neither a size nor a viewBox, so only ${size.width}x${size.height} pixels are drawn`,
    );
    return size;
  }
  if (width !== undefined) return { width, height: (width * view.height) / view.width };
  if (height !== undefined) return { width: (height * view.width) / view.height, height };
  return view.width > LARGEST_VIEW.width || view.height > LARGEST_VIEW.height ? fitSize(view, LARGEST_VIEW) : view;
}

function warnOfUndrawn(reader: ByteReader): void {
  for (const { name, attributes } of xmlElements(reader)) {
    const link = attributes.href ?? attributes['xlink:href'] ?? '#';
    if (ANIMATING.includes(name)) reader.warn('frames-lost', 'the animation in an SVG is not played');
    if (['image', 'use'].includes(name) && !/^\s*(#|data:)/i.test(link))
      reader.warn('skipped', `an <${name}> that links to another file was not drawn`);
  }
}

/** The file in UTF-8, with these attributes on its root. The rest stays as written, as it may use the file's entities. */
function rewrite(bytes: Uint8Array, root: XmlElement, attributes: Record<string, string | number>): Uint8Array {
  const isUtf8 = strictUtf8(bytes) !== undefined;
  const textOf = (start: number, end?: number): string =>
    isUtf8
      ? (strictUtf8(bytes.subarray(start, end)) ?? '')
      : decodeCodePage(bytes.subarray(start, end), 'windows-1252');
  const added = Object.entries(attributes).map(([name, value]) => ` ${name}="${value}"`);
  const tag = textOf(root.start, root.end)
    .replace(ATTRIBUTE, (whole, name) => (Object.hasOwn(attributes, name) ? '' : whole))
    .replace(/^<[^\s/>]+/, (opening) => opening + added.join(''));
  const prologue = textOf(0, root.start).replace(/^\s*<\?xml\s[^>]*>/, '');
  return new TextEncoder().encode(OPENING + prologue + tag + textOf(root.end).replace(/(?<!\0)\0+$/, ''));
}

function decodeSvg(reader: ByteReader, options: DecodeOptions): PixelPicture {
  const canvas = needCanvas(reader, options);
  const root = xmlRoot(reader.bytes);
  if (root?.name !== 'svg') throw reader.unexpected('an <svg> element', root ? `<${root.name}>` : 'no XML', 0);
  const view = viewSize(root.attributes.viewBox);
  const shape = naturalSize(reader, root, view);
  const [width, height] = [shape.width, shape.height].map((side) => Math.max(Math.sign(side), Math.round(side)));
  reader.reservePicture(width, height, root.start);
  warnOfUndrawn(reader);
  const undeclared = Object.entries(NAMESPACES).filter(([name]) => root.attributes[name] === undefined);
  const file = rewrite(narrowText(reader.bytes), root, {
    ...Object.fromEntries(undeclared),
    ...(!view && { viewBox: `0 0 ${shape.width} ${shape.height}` }),
    width,
    height,
  });
  const draw = canvas.openImage(file, 'image/svg+xml', reader.format);
  return withDrawing(pixelPicture('svg', draw({ width, height }), { header: { width, height }, ...reader.warned }), {
    shape,
    draw,
  });
}

export const svg: Format = {
  name: 'svg',
  kind: 'picture',
  description: 'SVG; needs node-canvas',
  extensions: ['.svg'],
  sniff: (bytes) => xmlRoot(bytes)?.name === 'svg',
  decode: decodeSvg,
};
