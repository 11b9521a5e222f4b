import { checkInteger, checkOptions } from '../../../hw/check.js';
import { BLACK, type Gamut, type Rgb } from '../../../hw/color.js';
import type { AlphaBlitOptions, BlitOptions } from '../../../hw/gp32/blitter.js';
import { Gp32Board, type Gp32BoardOptions } from '../../../hw/gp32/board.js';
import { gp32Gamut } from '../../../hw/gp32/gamut.js';
import type { Gp32Depth, LcdController } from '../../../hw/gp32/lcd-controller.js';
import { NO_KEY } from '../../../hw/gp32/runs.js';
import { type Sprite, spriteIndex } from '../../../hw/gp32/sprite.js';
import { boundsOf, type Rect } from '../../../hw/raster/clip.js';
import { type Color, toRgb } from '../../model/color.js';
import { reframePixels } from '../../model/font.js';
import type { PixelPicture } from '../../model/picture.js';
import { CLEAR, flatten, quantize } from '../../model/quantize.js';
import { Device, type DeviceSetup, type PicturePlace } from '../device.js';
import type { Layout } from '../text/layout.js';
import type { Text, TextMetrics, TextOptions } from '../text/options.js';
import { LinePrinter } from './line-printer.js';
import { paintGp32Text } from './text.js';
import './options.js';

declare module '../device.js' {
  interface Machines {
    gp32: true;
  }
}

export type Gp32Options = Gp32BoardOptions;

const BLIT_OPTIONS = ['from', 'clip', 'mirror'] as const;
const ALPHA_BLIT_OPTIONS = [...BLIT_OPTIONS, 'mask', 'opacity'] as const;

/** The GamePark GP32. Its blitters take pixel values: colour words, or palette indices. */
export class Gp32Device extends Device {
  readonly machine = 'gp32';
  /** The LCD controller's registers and palette, which decide what is scanned out. */
  readonly lcd: LcdController;
  private readonly board: Gp32Board;
  private readonly printer: LinePrinter;

  /** @internal */
  constructor(setup: DeviceSetup, options: Gp32Options) {
    const board = new Gp32Board(options);
    super(board, setup);
    this.board = board;
    this.lcd = board.lcd;
    this.printer = new LinePrinter(board, (textOptions) => this.faceFor(textOptions));
  }

  /** The page that drawing goes to: column after column from the left, each from its bottom pixel up. */
  get vram(): Uint8Array {
    return this.board.vram;
  }

  /** A live view of RAM at a bus address. */
  memory(address: number, length: number): Uint8Array {
    return this.board.memory(address, length);
  }

  /** Programs the controller for this many bits per pixel, and resets the palette. */
  setMode(depth: Gp32Depth): void {
    this.board.setMode(depth);
  }

  /** There are two pages, 0 and 1. */
  drawOnPage(page: number): void {
    this.board.drawOnPage(page);
  }

  showPage(page: number): void {
    this.board.showPage(page);
  }

  /** The colour word, or the palette index, that comes nearest to a colour. */
  pixelValue(color: Color): number {
    return this.gamut().nearest(toRgb('color', color));
  }

  clear(color: Color = BLACK): void {
    const value = this.pixelValue(color);
    const page = this.board.openPage();
    this.board.blitter.clear(page, value);
    this.board.closePage(page);
  }

  override drawText(text: Text, options: TextOptions = {}): TextMetrics {
    return this.printer.print(text, options) ?? super.drawText(text, options);
  }

  rectFill(rect: Rect, value: number, clip?: Rect): void {
    const page = this.board.openPage();
    checkInteger('the fill value', value, 0, (1 << page.depth) - 1);
    this.board.blitter.rectFill(page, rect, value, clip);
    this.board.closePage(page);
  }

  bitBlt(sprite: Sprite, x: number, y: number, options?: BlitOptions): void {
    if (options !== undefined) checkOptions('bitBlt', options, BLIT_OPTIONS);
    const page = this.board.openPage();
    this.board.blitter.copy(page, sprite, x, y, NO_KEY, options);
    this.board.closePage(page);
  }

  /** Skips the pixels that equal `key`. */
  transBlt(sprite: Sprite, x: number, y: number, key: number, options?: BlitOptions): void {
    if (options !== undefined) checkOptions('transBlt', options, BLIT_OPTIONS);
    const page = this.board.openPage();
    checkInteger('key', key, 0, (1 << (8 * page.pixelSize)) - 1);
    this.board.blitter.copy(page, sprite, x, y, key, options);
    this.board.closePage(page);
  }

  /** Blends as the OKF engine does. */
  alphaBlt(sprite: Sprite, x: number, y: number, options: AlphaBlitOptions = {}): void {
    checkOptions('alphaBlt', options, ALPHA_BLIT_OPTIONS);
    const page = this.board.openPage();
    this.board.blitter.blend(page, sprite, x, y, options, this.board.currentPalette());
    this.board.closePage(page);
  }

  /** @internal */
  protected paintText(layout: Layout, color: Rgb | undefined, options: TextOptions): void {
    const page = this.board.openPage();
    paintGp32Text(this.board, page, layout, color, options);
    this.board.closePage(page);
  }

  /** @internal */
  protected paintPicture(picture: PixelPicture, place: PicturePlace, visible: Rect): void {
    const gamut = this.gamut();
    const indices = picture.native?.machine === 'gp32' && this.board.depth === 8 ? picture.native.values : undefined;
    const page = this.board.openPage();
    const colorAt = (x: number, y: number): Rgb => gamut.colorOf(page.pixels[spriteIndex(page, x, y)]);
    const area = { ...boundsOf(picture), ...place };
    const values = indices
      ? reframePixels(indices, area, visible, new Uint8Array(visible.width * visible.height))
      : quantize(flatten(picture, place, visible, colorAt), gamut, place.dither);
    for (let y = visible.y, at = 0; y < visible.y + visible.height; y++) {
      for (let x = visible.x; x < visible.x + visible.width; x++, at++)
        if (values[at] !== CLEAR) page.pixels[spriteIndex(page, x, y)] = values[at];
    }
    this.board.closePage(page);
  }

  private gamut(): Gamut {
    return gp32Gamut(this.board.depth, this.board.currentPalette(), this.board.colorModel);
  }
}
