// The LCD controller of the GP32's Samsung S3C2400, in its TFT modes.
//
// Facts: MAME's gp32 driver and s3c24xx core, libmirko's set-up code, and the S3C2440A manual.
// Not simulated: timing and signal polarity (those fields are stored and ignored), the line counter and status bits,
// and the STN modes, which show black.

import { checkInteger } from '../check.js';
import { HEIGHT, WIDTH } from './panel.js';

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

const ENVID = 1;
const PNRMODE_TFT = 3 << 5;
const FIRST_TFT_BPPMODE = 8;
const CLKVAL = 3 << 8;
const INVERTED_SIGNALS = 0x700;
const BSWP = 2;
const HWSWP = 1;
const TPAL_ENABLE = 1 << 16;
/** LCDBASEU and LCDBASEL count halfwords within a 4 MiB bank. */
const BANK_HALFWORDS = 1 << 21;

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
  LCDCON2 = 0x014fc081;
  LCDCON3 = 0x0030ef02;
  LCDCON4 = 0x04;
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
    return typeof place === 'number' ? this.palette[place] : place ? this[place] >>> 0 : 0;
  }

  write(address: number, value: number): void {
    const place = decodeAddress(address);
    checkInteger('the value', value, -(2 ** 31), 2 ** 32 - 1);
    if (typeof place === 'number') this.palette[place] = value;
    else if (place) this[place] = value >>> 0;
  }

  /** Bits per pixel, or undefined in a mode that the panel cannot show. */
  get depth(): Gp32Depth | undefined {
    return DEPTHS[((this.LCDCON1 >> 1) & 15) - FIRST_TFT_BPPMODE];
  }

  /** @internal Programs a depth with its usual byte order, and turns video on. */
  setDepth(depth: Gp32Depth): void {
    this.LCDCON1 = CLKVAL | PNRMODE_TFT | ((FIRST_TFT_BPPMODE + DEPTHS.indexOf(depth)) << 1) | ENVID;
    this.LCDCON5 = INVERTED_SIGNALS | (depth === 16 ? HWSWP : BSWP);
  }

  /** @internal Points the controller at a frame without gaps. */
  setFrame(address: number, size: number): void {
    this.LCDSADDR1 = address / 2;
    this.LCDSADDR2 = ((address + size) / 2) % BANK_HALFWORDS;
    this.LCDSADDR3 = size / 2 / WIDTH;
  }

  /** @internal The colour word that each pixel of the panel receives, in memory order. Pixels that get no data are black. */
  fetchFrame(bus: Bus): Uint16Array {
    const { depth } = this;
    if (!(this.LCDCON1 & ENVID) || !depth) return blankFrame(0);
    if (this.TPAL & TPAL_ENABLE) return blankFrame(this.TPAL);
    const fetch = this.planFetch(bus);
    const { memory, pageWidth, offSize } = fetch;
    const swaps = this.LCDCON5 & (BSWP | HWSWP);
    const plain = offSize === 0 && pageWidth * 16 === HEIGHT * depth && memory.length === pageWidth * 2 * WIDTH;
    if (plain && depth === 16 && swaps === HWSWP)
      return new Uint16Array(memory.buffer, memory.byteOffset, WIDTH * HEIGHT);
    return this.shiftOut(plain && swaps === BSWP ? memory : gather(fetch, swaps), pageWidth * 2, depth);
  }

  private planFetch(bus: Bus): Fetch {
    const start = this.LCDSADDR1 >>> 0;
    const pageWidth = this.LCDSADDR3 & 0x7ff;
    const offSize = (this.LCDSADDR3 >> 11) & 0x7ff;
    const untilEnd = (this.LCDSADDR2 & (BANK_HALFWORDS - 1)) - (start % BANK_HALFWORDS);
    const halfwords = Math.min(untilEnd, WIDTH * (pageWidth + offSize) - offSize);
    return {
      memory: halfwords > 0 && pageWidth > 0 ? bus(start * 2, halfwords * 2) : new Uint8Array(0),
      pageWidth,
      offSize,
    };
  }

  /** Cuts a stream into pixels, most significant bit first. */
  private shiftOut(stream: Uint8Array, lineBytes: number, depth: Gp32Depth): Uint16Array {
    const words = blankFrame(0);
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

let scratchFrame: Uint16Array | undefined;

function blankFrame(word: number): Uint16Array {
  scratchFrame ??= new Uint16Array(WIDTH * HEIGHT);
  return scratchFrame.fill(word);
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
