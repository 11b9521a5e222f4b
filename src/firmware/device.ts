import { checkChoice, checkInteger, checkObject, checkOptions } from '../../hw/check.js';
import type { Rgb } from '../../hw/color.js';
import type { Display, Frame, PixelAddress } from '../../hw/display.js';
import { boundsOf, intersect, partOf, type Rect, type Size } from '../../hw/raster/clip.js';
import { SetIndex } from '../model/character-set.js';
import { type Color, optionalRgb } from '../model/color.js';
import { type CodeTable, checkEncoding, codeTableOf, FONTCHARACTER } from '../model/encoding.js';
import type { Font } from '../model/font.js';
import { fitSize, resizeFrame } from '../model/frame-tools.js';
import { soleColor } from '../model/monochrome.js';
import { asPicture, type Picture, type PixelPicture, pixelPicture } from '../model/picture.js';
import { LIMITS } from '../support/limits.js';
import { cellsToPixels } from './opencomputers/render-cells.js';
import { DITHERS, type Dither } from './picture/quantize.js';
import type { EmbeddedFontName, Roms } from './roms.js';
import { Face, type FaceSpec } from './text/face.js';
import { type Layout, layOut, measure, type Placement } from './text/layout.js';
import {
  ALIGNMENTS,
  ANCHORS,
  checkTextOptions,
  type Machine,
  type Text,
  type TextMetrics,
  type TextOptions,
} from './text/options.js';
import { styleBits } from './text/styles.js';

export interface PictureOptions {
  readonly x?: number;
  readonly y?: number;
  /** How colours that the screen lacks are shown. Default: `none`, the nearest one. */
  readonly dither?: Dither;
  /** Scales the picture to fit the screen, keeping its shape. */
  readonly fit?: boolean;
  /** OpenComputers: leave the 16 editable colours as they are. */
  readonly keepPalette?: boolean;
}

/** @internal */
export interface PicturePlace {
  readonly x: number;
  readonly y: number;
  readonly dither: Dither;
}

/** A screen, with the routines that draw on it. */
export abstract class Device {
  abstract readonly machine: Machine;
  /** @internal On an LCD, its shades from clear to darkest. */
  readonly shades: readonly Rgb[] | undefined;

  /** @internal */
  constructor(
    /** @internal */
    protected readonly display: Display,
    /** @internal */
    protected readonly roms: Roms,
  ) {}

  get width(): number {
    return this.display.width;
  }

  get height(): number {
    return this.display.height;
  }

  /** What the screen shows. Pass a frame of the right size to have it filled again. */
  scanOut(frame?: Frame): Frame {
    return this.display.scanOut(frame);
  }

  /** Where a pixel is stored, and what is there. */
  addressOf(x: number, y: number): PixelAddress {
    return this.display.addressOf(checkInteger('x', x, 0, this.width - 1), checkInteger('y', y, 0, this.height - 1));
  }

  /** Default: black on lit screens, clear on LCDs. */
  abstract clear(color?: Color): void;

  /** The screen in the machine's own terms, such as planes or cells, ready for `encodePicture`. */
  capture(): Picture {
    return pixelPicture('frame', this.scanOut());
  }

  /** Draws text, and says what `measureText` would. */
  drawText(text: Text, options: TextOptions = {}): TextMetrics {
    const layout = this.layOutText(checkLength(text), checkObject('the options', options));
    const { font, spec } = layout.face;
    const color =
      optionalRgb('color', options.color) ?? (font.colored && spec.style && !this.shades ? soleColor(font) : undefined);
    this.paintText(layout, color, options);
    return this.measureLayout(layout, options);
  }

  measureText(text: Text, options: TextOptions = {}): TextMetrics {
    return this.measureLayout(this.layOutText(checkLength(text), checkObject('the options', options)), options);
  }

  /** Draws a picture or a frame over what is there, and returns the area that it covers, clipped or not. */
  drawPicture(source: Picture | Frame, options: PictureOptions = {}): Rect {
    const place = checkPlace(this.machine, options);
    const picture = this.toPixels(asPicture(source), options.fit ? this : undefined);
    const area = { x: place.x, y: place.y, width: picture.width, height: picture.height };
    const visible = intersect(area, boundsOf(this));
    if (visible.width > 0 && visible.height > 0) this.paintPicture(picture, place, visible);
    return area;
  }

  /** @internal */
  protected abstract paintText(layout: Layout, color: Rgb | undefined, options: TextOptions): void;

  /** @internal `visible` is the part of the screen that the picture covers. */
  protected abstract paintPicture(picture: PixelPicture, place: PicturePlace, visible: Rect): void;

  /** @internal */
  protected toPixels(picture: Picture, room: Size | undefined): PixelPicture {
    const pixels =
      picture.kind === 'pixels' ? picture : pixelPicture(picture.format, cellsToPixels(picture, this.roms));
    const size = room ? fitSize(pixels, room) : pixels;
    return size.width === pixels.width && size.height === pixels.height
      ? pixels
      : pixelPicture(picture.format, resizeFrame(pixels, size));
  }

  /** @internal */
  protected layOutText(text: Text, options: TextOptions): Layout {
    checkTextOptions(this.machine, options);
    const font = options.font ?? this.defaultFont();
    return layOut(Face.of(font, this.faceSpec(font, options)), text, place(options, this));
  }

  /** @internal */
  protected measureLayout(layout: Layout, _options: TextOptions): TextMetrics {
    return measure(layout);
  }

  /** @internal */
  protected defaultFont(): Font {
    return this.roms.font(this.machine satisfies EmbeddedFontName);
  }

  /** @internal */
  protected fontCharacter(): CodeTable {
    return SetIndex.of(this.roms.characterSet());
  }

  /** @internal */
  protected faceSpec(font: Font, options: TextOptions): FaceSpec {
    const encoding = options.encoding === undefined ? font.encoding : checkEncoding(options.encoding);
    const style = styleBits(options.style);
    const oneInk = options.color !== undefined || this.shades !== undefined;
    if (font.colored && style && !oneInk && soleColor(font) === undefined) {
      throw new RangeError('styles work on fonts of one colour; give a color to draw this font in one');
    }
    return {
      codeTable: encoding === FONTCHARACTER ? this.fontCharacter() : codeTableOf(encoding),
      style,
      plain: font.colored && (oneInk || style !== 0),
    };
  }
}

/** Layout keeps an object for each line, so a file of nothing but newlines would exhaust the heap. */
function checkLength(text: Text): Text {
  if (text?.length > LIMITS.text) {
    throw new RangeError(`the text has ${text.length} characters, over the limit of ${LIMITS.text}`);
  }
  return text;
}

const PICTURE_OPTIONS = ['x', 'y', 'dither', 'fit', 'keepPalette'] as const;

/** @internal */
export function checkPlace(machine: Machine, options: PictureOptions): PicturePlace {
  const { x = 0, y = 0, dither = 'none', keepPalette } = checkOptions('drawPicture', options, PICTURE_OPTIONS);
  if (keepPalette && machine !== 'oc') throw new RangeError(`keepPalette works on oc, not on ${machine}`);
  return { x: checkInteger('x', x), y: checkInteger('y', y), dither: checkChoice('dither', dither, DITHERS) };
}

const MAX_SPACING = 4096;

/** @internal Checks the options that place text on a surface, and fills in their defaults. */
export function place(options: TextOptions, surface: Size): Placement {
  const { wrap = false } = options;
  const { width } = surface;
  const align = checkChoice('align', options.align ?? 'left', ALIGNMENTS);
  const x = checkInteger('x', options.x ?? (align === 'left' ? 0 : align === 'right' ? width : width >> 1));
  const room = align === 'left' ? width - x : align === 'right' ? x : 2 * Math.min(x, width - x);
  return {
    x,
    y: checkInteger('y', options.y ?? 0),
    align,
    anchor: checkChoice('anchor', options.anchor ?? 'top', ANCHORS),
    wrap: wrap === false ? Number.POSITIVE_INFINITY : wrap === true ? Math.max(1, room) : checkInteger('wrap', wrap, 1),
    charSpacing: checkInteger('charSpacing', options.charSpacing ?? 0, -MAX_SPACING, MAX_SPACING),
    lineSpacing: checkInteger('lineSpacing', options.lineSpacing ?? 0, -MAX_SPACING, MAX_SPACING),
    clip: partOf(surface, 'clip', options.clip),
    controls: true,
    escapes: options.escapes === true,
    newlineCode: undefined,
  };
}
