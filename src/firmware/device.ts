import { checkChoice, checkInteger, checkObject, checkOptions } from '../../hw/check.js';
import type { Rgb } from '../../hw/color.js';
import type { Display, Frame, PixelAddress } from '../../hw/display.js';
import { boundsOf, intersect, partOf, type Rect, type Size } from '../../hw/raster/clip.js';
import { SetIndex } from '../model/character-set.js';
import { type Color, optionalRgb } from '../model/color.js';
import { type CodeTable, checkEncoding, codeTableOf, FONTCHARACTER } from '../model/encoding.js';
import { checkFont, type Font } from '../model/font.js';
import { soleColor } from '../model/monochrome.js';
import { asPicture, fitPicture, type Picture, type PixelPicture, pixelPicture } from '../model/picture.js';
import { DITHERS, type Dither } from '../model/quantize.js';
import type { Roms } from './roms.js';
import { Face, type FaceSpec } from './text/face.js';
import { type Layout, layOut, measure, type Placement } from './text/layout.js';
import {
  ALIGNMENTS,
  ANCHORS,
  COMMON_TEXT_OPTIONS,
  type Text,
  type TextMetrics,
  type TextOptions,
} from './text/options.js';
import { styleBits } from './text/styles.js';

/** Each machine adds its name. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to.
export interface Machines {}

/** The colours of a reflective LCD's clear and dark pixels. */
export interface Glass {
  readonly paper: Rgb;
  readonly ink: Rgb;
}

/** @internal The options of `drawText` and `drawPicture` that not every machine has. */
export type OwnOptions = Readonly<Record<'text' | 'picture', readonly string[]>>;

/** @internal What a device is told by its machine's descriptor. */
export interface DeviceSetup {
  readonly roms: Roms;
  readonly defaultFont: string;
  readonly oneBitText: boolean;
  readonly glass: Glass | undefined;
  /** By machine, so that an error can say where an option does work. */
  readonly options: Readonly<Record<string, OwnOptions>>;
}

/** Each machine adds its own, which are errors on the others. */
export interface PictureOptions {
  readonly x?: number;
  readonly y?: number;
  /** How colours that the screen lacks are shown. Default: `none`, the nearest one. */
  readonly dither?: Dither;
  /** Scales the picture to fit the screen, keeping its shape. */
  readonly fit?: boolean;
}

/** @internal */
export interface PicturePlace {
  readonly x: number;
  readonly y: number;
  readonly dither: Dither;
}

/** A screen, with the routines that draw on it. */
export abstract class Device {
  abstract readonly machine: keyof Machines;
  /** @internal On an LCD, its shades from clear to darkest. */
  readonly shades: readonly Rgb[] | undefined;

  /** @internal */
  constructor(
    /** @internal */
    protected readonly display: Display,
    /** @internal */
    protected readonly setup: DeviceSetup,
  ) {}

  /** @internal */
  get glass(): Glass | undefined {
    return this.setup.glass;
  }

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
    const layout = this.layOutText(text, checkObject('the options', options));
    const { font, spec } = layout.face;
    const color =
      optionalRgb('color', options.color) ?? (font.colored && spec.style && !this.shades ? soleColor(font) : undefined);
    this.paintText(layout, color, options);
    return this.measureLayout(layout, options);
  }

  measureText(text: Text, options: TextOptions = {}): TextMetrics {
    return this.measureLayout(this.layOutText(text, checkObject('the options', options)), options);
  }

  /** Draws a picture or a frame over what is there, and returns the area that it covers, clipped or not. */
  drawPicture(source: Picture | Frame, options: PictureOptions = {}): Rect {
    const place = this.checkPlace(options);
    const picture = this.toPixels(asPicture(source), options.fit ? this : undefined);
    const area = { x: place.x, y: place.y, width: picture.width, height: picture.height };
    const visible = intersect(area, boundsOf(this));
    if (visible.width > 0 && visible.height > 0) this.paintPicture(picture, place, visible);
    return area;
  }

  /** @internal Prepares the screen as the machine's own viewer would, before it draws this picture. */
  adaptTo(_picture: Picture, _options: PictureOptions): void {}

  /** @internal */
  protected abstract paintText(layout: Layout, color: Rgb | undefined, options: TextOptions): void;

  /** @internal `visible` is the part of the screen that the picture covers. */
  protected abstract paintPicture(picture: PixelPicture, place: PicturePlace, visible: Rect): void;

  /** @internal */
  protected toPixels(picture: Picture, room: Size | undefined): PixelPicture {
    const pixels =
      picture.kind === 'pixels' ? picture : pixelPicture(picture.format, this.setup.roms.cellsToPixels(picture));
    return room ? fitPicture(pixels, room) : pixels;
  }

  /** @internal */
  protected layOutText(text: Text, options: TextOptions): Layout {
    return layOut(this.faceFor(options), text, place(options, this));
  }

  /** @internal Checks the options too. */
  protected faceFor(options: TextOptions): Face {
    this.checkTextOptions(options);
    const font = options.font ?? this.defaultFont();
    return Face.of(font, this.faceSpec(font, options));
  }

  /** @internal */
  protected measureLayout(layout: Layout, _options: TextOptions): TextMetrics {
    return measure(layout);
  }

  /** @internal */
  protected defaultFont(): Font {
    return this.setup.roms.font(this.setup.defaultFont);
  }

  /** @internal */
  protected fontCharacter(): CodeTable {
    return SetIndex.of(this.setup.roms.characterSet());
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
      oneBit: this.setup.oneBitText,
      plain: font.colored && (oneInk || style !== 0),
    };
  }

  /** @internal */
  protected checkTextOptions(options: TextOptions): void {
    for (const name in options) {
      if (!COMMON_TEXT_OPTIONS.has(name) && !this.checkOwnOption('text', name, options[name as keyof TextOptions]))
        throw new TypeError(`"${name}" is not a text option`);
    }
    if (options.font !== undefined) checkFont('font', options.font);
    if (options.cell && (options.x !== undefined || options.y !== undefined))
      throw new RangeError('give either a cell or a position in pixels, not both');
  }

  /** @internal */
  protected checkPlace(options: PictureOptions): PicturePlace {
    const ownOptions = Object.values(this.setup.options).flatMap(({ picture }) => picture) as (keyof PictureOptions)[];
    const names = [...COMMON_PICTURE_OPTIONS, ...ownOptions];
    const { x = 0, y = 0, dither = 'none' } = checkOptions('drawPicture', options, names);
    for (const name of ownOptions) this.checkOwnOption('picture', name, options[name] || undefined);
    return { x: checkInteger('x', x), y: checkInteger('y', y), dither: checkChoice('dither', dither, DITHERS) };
  }

  /** Says whether any machine has the option, and throws if it is given and this one does not. */
  private checkOwnOption(kind: keyof OwnOptions, name: string, value: unknown): boolean {
    const { options } = this.setup;
    if (options[this.machine][kind].includes(name)) return true;
    const able = Object.keys(options).filter((machine) => options[machine][kind].includes(name));
    if (able.length > 0 && value !== undefined)
      throw new RangeError(`${name} works on ${able.join(' and ')}, not on ${this.machine}`);
    return able.length > 0;
  }
}

const COMMON_PICTURE_OPTIONS = ['x', 'y', 'dither', 'fit'] as const;
const MAX_SPACING = 4096;
const SHARE_TO_THE_LEFT = { left: 0, center: 0.5, right: 1 };

function roomAt(x: number, width: number, align: Placement['align']): number {
  if (align === 'center') return 2 * Math.min(x, width - x);
  return align === 'left' ? width - x : x;
}

function wrapWidth(wrap: number | false): number {
  return wrap === false ? Number.POSITIVE_INFINITY : checkInteger('wrap', wrap, 1);
}

/** @internal Checks the options that place text on a surface, and fills in their defaults. */
export function place(options: TextOptions, surface: Size): Placement {
  const { wrap = false } = options;
  const { width } = surface;
  const align = checkChoice('align', options.align ?? 'left', ALIGNMENTS);
  const x = checkInteger('x', options.x ?? Math.floor(width * SHARE_TO_THE_LEFT[align]));
  return {
    x,
    y: checkInteger('y', options.y ?? 0),
    align,
    anchor: checkChoice('anchor', options.anchor ?? 'top', ANCHORS),
    wrap: wrap === true ? Math.max(1, roomAt(x, width, align)) : wrapWidth(wrap),
    charSpacing: checkInteger('charSpacing', options.charSpacing ?? 0, -MAX_SPACING, MAX_SPACING),
    lineSpacing: checkInteger('lineSpacing', options.lineSpacing ?? 0, -MAX_SPACING, MAX_SPACING),
    clip: partOf(surface, 'clip', options.clip),
    controls: true,
    escapes: options.escapes === true,
    newlineCode: undefined,
  };
}
