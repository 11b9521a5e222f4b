// The GamePark GP32: RAM, the LCD controller and a 320x240 panel.
//
// Facts: the GamePark SDK and libmirko, whose two frame buffers sit at the addresses used here.
// Not simulated: the CPU and the other peripherals. RAM is 8 MiB from 0x0C000000, but clearing all of it would make a
// device fifty times dearer to create, so only the top MiB, which holds the frame buffers, exists unless asked for.

import { checkChoice, checkInteger } from '../check.js';
import { grey } from '../color.js';
import { type Display, type Frame, frameToFill, type PixelAddress } from '../display.js';
import { Blitter, type Page } from './blitter.js';
import { COLOR_MODELS, type Gp32ColorModel, PaletteMatcher, rgbToWord, SYSTEM_PALETTE } from './color.js';
import { DEPTHS, type Gp32Depth, LcdController } from './lcd-controller.js';
import { HEIGHT, Panel, WIDTH } from './panel.js';
import { Ram } from './ram.js';
import type { Pixels } from './sprite.js';
import { Gp32Stamps } from './stamps.js';

const RAM_START = 0x0c000000;
const RAM_END = 0x0c800000;
const PAGE_ADDRESSES = [0x0c7b4000, 0x0c7da000];

export interface Gp32BoardOptions {
  /** Bits per pixel. Default: 16 on `gp32`, 8 on `gp32-8`. */
  readonly depth?: Gp32Depth;
  /** How colour words become RGB. Default: `six-bit`. */
  readonly colorModel?: Gp32ColorModel;
  /** Simulate all 8 MiB of RAM, and not only the top one. */
  readonly fullRam?: boolean;
}

/** @internal */
export class Gp32Board implements Display {
  readonly width = WIDTH;
  readonly height = HEIGHT;
  readonly lcd = new LcdController();
  readonly colorModel: Gp32ColorModel;
  private readonly ramSize: number;
  // Each part is made when it is first used, so that a device costs next to nothing until then.
  private madeRam: Ram | undefined;
  private madeBlitter: Blitter | undefined;
  private madeStamps: Gp32Stamps | undefined;
  private panel: Panel | undefined;
  private pageNumber = 0;
  private pageView: Uint8Array | undefined;
  /** The page as the blitter takes it, and the LCDCON1 that it was made for. */
  private page: Page | undefined;
  private readyMode = 0;
  private matcher: PaletteMatcher | undefined;

  constructor({ depth = 16, colorModel = 'six-bit', fullRam = false }: Gp32BoardOptions) {
    this.colorModel = checkChoice('colorModel', colorModel, COLOR_MODELS);
    this.ramSize = (fullRam ? 8 : 1) << 20;
    this.setMode(depth);
  }

  get blitter(): Blitter {
    return this.madeBlitter ?? this.makeBlitter();
  }

  get stamps(): Gp32Stamps {
    this.madeStamps ??= new Gp32Stamps(this.ram.memory, this.ram.stampsAt);
    return this.madeStamps;
  }

  /** Apart from the getter, which every blit calls and V8 should inline. */
  private makeBlitter(): Blitter {
    this.madeBlitter = new Blitter(this.ram.memory, this.ram.workAt);
    return this.madeBlitter;
  }

  private get ram(): Ram {
    this.madeRam ??= new Ram(this.ramSize);
    return this.madeRam;
  }

  /** Drawing follows the depth in LCDCON1. */
  get depth(): Gp32Depth {
    return this.lcd.depth ?? 16;
  }

  /** The page that drawing goes to. */
  get vram(): Uint8Array {
    if (this.pageView?.length !== this.pageSize)
      this.pageView = this.memory(PAGE_ADDRESSES[this.pageNumber], this.pageSize);
    return this.pageView;
  }

  private get pageSize(): number {
    return (WIDTH * HEIGHT * this.depth) / 8;
  }

  memory(address: number, length: number): Uint8Array {
    const first = RAM_END - this.ramSize;
    const offset = checkInteger('address', address, 0, 2 ** 33) - first;
    if (offset < 0 || offset + checkInteger('length', length, 0) > this.ramSize) {
      const hint = offset < 0 && first > RAM_START ? '; the fullRam option adds the rest from 0xc000000' : '';
      throw new RangeError(
        `${length} bytes at 0x${address.toString(16)} are outside the RAM, 0x${first.toString(16)} to 0x${RAM_END.toString(16)}${hint}`,
      );
    }
    return this.ram.memory.bytes.subarray(offset, offset + length);
  }

  /** Sets the depth and its starting palette, and shows the page that is drawn on. */
  setMode(depth: Gp32Depth): void {
    this.lcd.setDepth(checkChoice('depth', depth, DEPTHS));
    this.lcd.palette.set(SYSTEM_PALETTE);
    // The first few system colours are all near black, so the small modes start with a grey ramp.
    for (let index = 0, count = depth < 8 ? 1 << depth : 0; index < count; index++) {
      this.lcd.palette[index] = rgbToWord(grey((index * 255) / (count - 1)));
    }
    this.showPage(this.pageNumber);
  }

  drawOnPage(page: number): void {
    this.pageNumber = checkInteger('page', page, 0, PAGE_ADDRESSES.length - 1);
    this.pageView = this.page = undefined;
  }

  showPage(page: number): void {
    this.lcd.setFrame(PAGE_ADDRESSES[checkInteger('page', page, 0, PAGE_ADDRESSES.length - 1)], this.pageSize);
  }

  /** The palette as it is now, or undefined in the 16-bit mode. */
  currentPalette(): PaletteMatcher | undefined {
    if (this.depth === 16) return undefined;
    const entries = this.lcd.palette.subarray(0, 1 << this.depth);
    if (!this.matcher?.matches(entries)) this.matcher = new PaletteMatcher(entries);
    return this.matcher;
  }

  /** The page, to draw on until `closePage`. Pixels smaller than a byte are unpacked meanwhile. */
  openPage(): Page {
    const { page } = this;
    return page !== undefined && this.readyMode === this.lcd.LCDCON1 ? page : this.preparePage();
  }

  closePage(page: Page): void {
    if (page.depth < 8) packPixels(page.pixels, page.depth, this.vram);
  }

  private preparePage(): Page {
    const { depth } = this;
    const { buffer, byteOffset } = depth < 8 ? this.ram.spare() : this.vram;
    // V8 would keep a byteOffset as a float, and box it again for each kernel call.
    const address = byteOffset | 0;
    const pixels = new (depth === 16 ? Uint16Array : Uint8Array)(buffer as ArrayBuffer, address, WIDTH * HEIGHT);
    const pixelSize = pixels.BYTES_PER_ELEMENT;
    const page = { width: WIDTH, height: HEIGHT, stride: HEIGHT, pixels, address, pixelSize, depth };
    if (depth < 8) unpackPixels(this.vram, depth, pixels);
    // A packed page has to be unpacked again each time.
    this.page = depth < 8 ? undefined : page;
    this.readyMode = this.lcd.LCDCON1;
    return page;
  }

  scanOut(target?: Frame): Frame {
    const frame = frameToFill(target, WIDTH, HEIGHT);
    const screen = this.lcd.fetchFrame((address, length) => this.memory(address, length), this.ram.spare());
    this.panel ??= new Panel(this.ram.memory, this.ram.workAt, this.colorModel);
    this.panel.show(screen, this.lcd.palette, frame);
    return frame;
  }

  addressOf(x: number, y: number): PixelAddress {
    const { depth, vram } = this;
    const bit = (x * HEIGHT + HEIGHT - 1 - y) * depth;
    const offset = bit >> 3;
    if (depth === 16) {
      const bytes = [offset, offset + 1].map((at) => ({ offset: at, mask: 0xff }));
      return { description: `bytes ${offset} and ${offset + 1}`, bytes, value: vram[offset] | (vram[offset + 1] << 8) };
    }
    const lowest = 8 - depth - (bit & 7);
    const mask = ((1 << depth) - 1) << lowest;
    const bits = depth === 1 ? `bit ${lowest}` : `bits ${lowest} to ${lowest + depth - 1}`;
    const description = depth === 8 ? `byte ${offset}` : `byte ${offset} ${bits}`;
    return { description, bytes: [{ offset, mask }], value: (vram[offset] & mask) >> lowest };
  }
}

function unpackPixels(packed: Uint8Array, depth: number, pixels: Pixels): void {
  const mask = (1 << depth) - 1;
  for (let at = 0, bit = 0; at < pixels.length; at++, bit += depth)
    pixels[at] = (packed[bit >> 3] >> (8 - depth - (bit & 7))) & mask;
}

function packPixels(pixels: Pixels, depth: number, packed: Uint8Array): void {
  const mask = (1 << depth) - 1;
  packed.fill(0);
  for (let at = 0, bit = 0; at < pixels.length; at++, bit += depth)
    packed[bit >> 3] |= (pixels[at] & mask) << (8 - depth - (bit & 7));
}
