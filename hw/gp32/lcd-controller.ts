// The LCD controller of the GP32's Samsung S3C2400, in its TFT modes.
//
// Facts: MAME's gp32 driver and s3c24xx core, libmirko's set-up code, and the S3C2440A manual.
// Not simulated: timing and signal polarity (those fields are stored and ignored), the line counter and status bits,
// and the STN modes, which show black.

import { checkInteger } from '../check.js';
import { HEIGHT, WIDTH } from './panel.js';
import type { Pixels } from './sprite.js';

export const DEPTHS = [1, 2, 4, 8, 16] as const;
export type Gp32Depth = (typeof DEPTHS)[number];

const BASE_ADDRESS = 0x14a00000;
const PALETTE_OFFSET = 0x400;
const REGISTER_OFFSETS = {
  LCDCON1: 0x00,
  LCDCON2: 0x04,
  LCDCON3: 0x08,
  LCDCON4: 0x0c,
  LCDCON5: 0x10,
  LCDSADDR1: 0x14,
  LCDSADDR2: 0x18,
  LCDSADDR3: 0x1c,
  TPAL: 0x50,
} as const;
type RegisterName = keyof typeof REGISTER_OFFSETS;

/** A field of a register, by its highest and lowest bit. */
function field(high: number, low: number): { of(register: number): number; set(value: number): number } {
  return { of: (register) => (register >>> low) & ((2 << (high - low)) - 1), set: (value) => value << low };
}

// LCDCON1
const CLKVAL = field(17, 8);
const PNRMODE = field(6, 5);
const BPPMODE = field(4, 1);
const ENVID = 1;
const PNRMODE_TFT = 3;
const BPPMODE_TFT_1BPP = 8;
// LCDCON2
const VBPD = field(31, 24);
const LINEVAL = field(23, 14);
const VFPD = field(13, 6);
const VSPW = field(5, 0);
// LCDCON3 and LCDCON4
const HBPD = field(25, 19);
const HOZVAL = field(18, 8);
const HFPD = field(7, 0);
const HSPW = field(7, 0);
// LCDCON5
const INVVCLK = 1 << 10;
const INVVLINE = 1 << 9;
const INVVFRAME = 1 << 8;
const BSWP = 2;
const HWSWP = 1;
// LCDSADDR1 to LCDSADDR3
const LCDBASEU = field(20, 0);
const LCDBASEL = field(20, 0);
const OFFSIZE = field(21, 11);
const PAGEWIDTH = field(10, 0);
// TPAL
const TPALEN = 1 << 16;

/** Returns a live view of `length` bytes at a bus address. */
type Bus = (address: number, length: number) => Uint8Array;

/** Where a frame's halfwords come from. */
interface Fetch {
  readonly memory: Uint8Array;
  readonly pageWidth: number;
  readonly offSize: number;
}

export class LcdController {
  LCDCON1 = 0;
  LCDCON2 = VBPD.set(1) | LINEVAL.set(WIDTH - 1) | VFPD.set(2) | VSPW.set(1);
  LCDCON3 = HBPD.set(6) | HOZVAL.set(HEIGHT - 1) | HFPD.set(2);
  LCDCON4 = HSPW.set(4);
  LCDCON5 = 0;
  LCDSADDR1 = 0;
  LCDSADDR2 = 0;
  LCDSADDR3 = 0;
  TPAL = 0;
  /** Palette RAM, as colour words. */
  readonly palette = new Uint16Array(256);

  /** Reads a register or palette entry by its bus address, or by its offset from 0x14A00000. */
  read(address: number): number {
    const place = decodeAddress(address);
    if (place === undefined) return 0;
    return typeof place === 'number' ? this.palette[place] : this[place] >>> 0;
  }

  write(address: number, value: number): void {
    const place = decodeAddress(address);
    checkInteger('the value', value, -(2 ** 31), 2 ** 32 - 1);
    if (typeof place === 'number') this.palette[place] = value;
    else if (place) this[place] = value >>> 0;
  }

  /** Bits per pixel, or undefined in a mode that the panel cannot show. */
  get depth(): Gp32Depth | undefined {
    return DEPTHS[BPPMODE.of(this.LCDCON1) - BPPMODE_TFT_1BPP];
  }

  /** @internal Programs a depth with its usual byte order, and turns video on. */
  setDepth(depth: Gp32Depth): void {
    this.LCDCON1 =
      CLKVAL.set(3) | PNRMODE.set(PNRMODE_TFT) | BPPMODE.set(BPPMODE_TFT_1BPP + DEPTHS.indexOf(depth)) | ENVID;
    this.LCDCON5 = INVVCLK | INVVLINE | INVVFRAME | (depth === 16 ? HWSWP : BSWP);
  }

  /** @internal Points the controller at a frame without gaps. */
  setFrame(address: number, size: number): void {
    this.LCDSADDR1 = address / 2;
    this.LCDSADDR2 = LCDBASEL.of((address + size) / 2);
    this.LCDSADDR3 = PAGEWIDTH.set(size / 2 / WIDTH);
  }

  /**
   * @internal What each pixel of the panel receives, in memory order: colour words, or bytes that index the palette.
   * A frame that does not lie so in memory is made in `spare`, where pixels that get no data are black.
   */
  fetchFrame(bus: Bus, spare: Uint16Array): Pixels {
    const { depth } = this;
    if (!(this.LCDCON1 & ENVID) || !depth) return spare.fill(0);
    if (this.TPAL & TPALEN) return spare.fill(this.TPAL);
    const fetch = this.planFetch(bus);
    const { memory, pageWidth, offSize } = fetch;
    const swaps = this.LCDCON5 & (BSWP | HWSWP);
    const plain = offSize === 0 && pageWidth * 16 === HEIGHT * depth && memory.length === pageWidth * 2 * WIDTH;
    if (plain && depth === 16 && swaps === HWSWP)
      return new Uint16Array(memory.buffer, memory.byteOffset, WIDTH * HEIGHT);
    const inOrder = plain && swaps === BSWP;
    if (inOrder && depth === 8) return memory;
    return this.shiftOut(inOrder ? memory : gather(fetch, swaps), pageWidth * 2, depth, spare.fill(0));
  }

  private planFetch(bus: Bus): Fetch {
    const start = this.LCDSADDR1 >>> 0;
    const pageWidth = PAGEWIDTH.of(this.LCDSADDR3);
    const offSize = OFFSIZE.of(this.LCDSADDR3);
    const untilEnd = LCDBASEL.of(this.LCDSADDR2) - LCDBASEU.of(start);
    const halfwords = Math.min(untilEnd, WIDTH * (pageWidth + offSize) - offSize);
    return {
      memory: halfwords > 0 && pageWidth > 0 ? bus(start * 2, halfwords * 2) : new Uint8Array(0),
      pageWidth,
      offSize,
    };
  }

  /** Cuts a stream into pixels, most significant bit first. */
  private shiftOut(stream: Uint8Array, lineBytes: number, depth: Gp32Depth, words: Uint16Array): Uint16Array {
    const { palette } = this;
    for (let line = 0, from = 0; line < WIDTH && from < stream.length; line++, from += lineBytes) {
      const count = Math.min(HEIGHT, (Math.min(lineBytes, stream.length - from) * 8) / depth);
      for (let pixel = 0, bit = 0, to = line * HEIGHT; pixel < count; pixel++, bit += depth) {
        const at = from + (bit >> 3);
        words[to++] =
          depth === 16
            ? (stream[at] << 8) | stream[at + 1]
            : palette[(stream[at] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1)];
      }
    }
    return words;
  }
}

/** Joins the lines, and puts each four bytes in the order in which they are shifted out. */
function gather({ memory, pageWidth, offSize }: Fetch, swaps: number): Uint8Array {
  const stream = new Uint8Array(memory.length + 4);
  // Unswapped, a little-endian word goes out from its last byte. BSWP reverses that, and HWSWP exchanges the halves.
  const order = (swaps & BSWP ? 0 : 3) ^ (swaps & HWSWP ? 2 : 0);
  let length = 0;
  for (let line = 0; line < memory.length; line += (pageWidth + offSize) * 2) {
    for (let from = line, end = Math.min(memory.length, line + pageWidth * 2); from < end; from++)
      stream[length++ ^ order] = memory[from];
  }
  return stream.subarray(0, length);
}

/** A palette index, a register, or undefined for the STN registers, which hold nothing here. */
function decodeAddress(address: number): number | RegisterName | undefined {
  checkInteger('the address', address, 0, 2 ** 32 - 1);
  const offset = address >= BASE_ADDRESS ? address - BASE_ADDRESS : address;
  if (offset >= 2 * PALETTE_OFFSET || offset % 4 !== 0) {
    throw new RangeError(`0x${address.toString(16)} is not the address of an LCD register`);
  }
  if (offset >= PALETTE_OFFSET) return (offset - PALETTE_OFFSET) / 4;
  return (Object.keys(REGISTER_OFFSETS) as RegisterName[]).find((name) => REGISTER_OFFSETS[name] === offset);
}
