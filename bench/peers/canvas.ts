// Text on a canvas as its users draw a bitmap font: one drawImage from an atlas for each glyph.

import { createRequire } from 'node:module';
import type { Font, Frame, Glyph } from '../../src/index.js';
import type { Peer } from '../row.js';

/** The part that the two libraries share with the browser's canvas. */
interface CanvasLibrary {
  createCanvas(width: number, height: number): HTMLCanvasElement;
}

export interface PlacedGlyph {
  readonly glyph: Glyph;
  readonly x: number;
  readonly y: number;
}

const LIBRARIES = { 'node-canvas': 'canvas', '@napi-rs/canvas': '@napi-rs/canvas' };

function load(name: string): CanvasLibrary | undefined {
  try {
    return createRequire(import.meta.url)(name);
  } catch {
    return undefined;
  }
}

const contextOf = (canvas: HTMLCanvasElement): CanvasRenderingContext2D =>
  canvas.getContext('2d') as CanvasRenderingContext2D;

/** The glyphs side by side in white, and where each starts. */
function makeAtlas(library: CanvasLibrary, font: Font, glyphs: ReadonlySet<Glyph>) {
  const starts = new Map<Glyph, number>();
  const atlas = library.createCanvas(
    [...glyphs].reduce((sum, { width }) => sum + width, 0),
    Math.max(font.height, ...[...glyphs].map(({ height }) => height)),
  );
  const image = contextOf(atlas).createImageData(atlas.width, atlas.height);
  let start = 0;
  for (const glyph of glyphs) {
    glyph.coverage.forEach((alpha, at) => {
      image.data.set(
        [255, 255, 255, alpha],
        (Math.floor(at / glyph.width) * atlas.width + start + (at % glyph.width)) * 4,
      );
    });
    starts.set(glyph, start);
    start += glyph.width;
  }
  contextOf(atlas).putImageData(image, 0, 0);
  return { atlas, starts };
}

/** Layout is done beforehand, and blank glyphs are left out. `check` is given each page as the peer draws it. */
export function canvasPeers(
  { width, height }: Pick<Frame, 'width' | 'height'>,
  font: Font,
  pages: readonly (readonly PlacedGlyph[])[],
  check: (name: string, page: number, frame: Frame) => void,
): Peer[] {
  const inked = pages.map((page) => page.filter(({ glyph }) => glyph.coverage.some(Boolean)));
  return Object.entries(LIBRARIES).map(([name, packageName]): Peer => {
    const library = load(packageName);
    if (!library) return { name, install: `npm install ${packageName}` };
    const { atlas, starts } = makeAtlas(library, font, new Set(inked.flat().map(({ glyph }) => glyph)));
    const blits = inked.map((page) =>
      page.map(({ glyph, x, y }) => ({ from: starts.get(glyph) ?? 0, x, y, w: glyph.width, h: glyph.height })),
    );
    const context = contextOf(library.createCanvas(width, height));
    context.imageSmoothingEnabled = false;
    const draw = (page: (typeof blits)[number]): void => {
      context.clearRect(0, 0, width, height);
      for (const { from, x, y, w, h } of page) context.drawImage(atlas, from, 0, w, h, x, y, w, h);
      // Reading a pixel forces any drawing that was put off.
      context.getImageData(0, 0, 1, 1);
    };
    blits.forEach((page, index) => {
      draw(page);
      check(name, index, context.getImageData(0, 0, width, height));
    });
    return { name, job: () => blits.forEach(draw) };
  });
}
