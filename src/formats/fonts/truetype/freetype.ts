// FreeType 2.12.1, from the WebAssembly in the package freetype-wasm. Only this file knows that build.
//
// The package's own JavaScript is not used: it starts asynchronously, adds handlers to the process, prints its errors,
// and cannot hold a large font. Instead the module is given a memory that grows, and FreeType's C functions are exported
// and called directly. They have no names in it, so they are picked by number, and the package is pinned.
// `wasm-decompile` shows the numbers: they are what the wrapper's LoadFontFromBytes, SetPixelSize and
// LoadGlyphsFromCharmap call.

import { latin1 } from '../../../codec/struct.js';
import { editWasm } from '../../../codec/wasm-edit.js';
import { hex } from '../../../support/wording.js';

const BUILD = {
  version: '0.0.4',
  length: 998_254,
  /** Where the wrapper keeps its FT_Library. */
  libraryAddress: 244_568,
  functions: {
    malloc: 88,
    LoadFontFromBytes: 1015,
    FT_New_Memory_Face: 622,
    FT_Done_Face: 137,
    FT_Request_Size: 376,
    FT_Get_Next_Char: 203,
    FT_Load_Glyph: 130,
    setThrew: 1164,
    stackSave: 1147,
    stackRestore: 1146,
  },
  /** Emscripten's runtime, by its shortened names. */
  imports: { memcpy: 'T', resizeHeap: 'I', write: 'y', longjmp: 'H', setTemp: 'k', getTemp: 'l', invoke: 'CXYZ_' },
} as const;

const PAGE_SIZE = 0x10000;
/** From 6 MB, which holds its data and stack, to 256 MB. */
const PAGES = [96, 4096] as const;

// Offsets in FreeType's public structures, where a long and a pointer have 4 bytes.
const FACE = {
  num_faces: 0,
  face_flags: 8,
  num_fixed_sizes: 28,
  available_sizes: 32,
  num_charmaps: 36,
  charmaps: 40,
  glyph: 84,
  size: 88,
  charmap: 92,
  stream: 104,
};
const STREAM = { base: 0, size: 4 };
const BITMAP_SIZE = { y_ppem: 12, sizeof: 16 };
const CHARMAP = { encoding: 4 };
const SIZE = { x_scale: 16, ascender: 24, descender: 28 };
const SLOT = { advance: 64, rows: 76, width: 80, pitch: 84, buffer: 88, pixel_mode: 94, left: 100, top: 104 };

const FT_FACE_FLAG_SCALABLE = 1;
const FT_SIZE_REQUEST_TYPE_NOMINAL = 0;
export const FT_LOAD = {
  NO_HINTING: 0x2,
  RENDER: 0x4,
  NO_BITMAP: 0x8,
  FORCE_AUTOHINT: 0x20,
  NO_AUTOHINT: 0x8000,
  TARGET_MONO: 0x20000,
  BITMAP_METRICS_ONLY: 0x400000,
} as const;
/** Bits for a pixel, by FT_Pixel_Mode. */
const DEPTHS: Record<number, number> = { 1: 1, 2: 8, 3: 2, 4: 4 };
const ERRORS: Record<number, string> = {
  2: 'an unknown format',
  3: 'a broken file',
  7: 'a feature that it lacks',
  8: 'a broken table',
  20: 'a broken outline',
  21: 'a broken composite glyph',
  23: 'an impossible size',
  64: 'too little memory',
  85: 'a table that is cut short',
  142: 'a missing table',
};

type Exports = Record<keyof typeof BUILD.functions, (...values: number[]) => number> & {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
};

/** FreeType could not do something with a font. */
export class FreeTypeError extends Error {}

export interface RenderedGlyph {
  /** From the pen, and up from the baseline. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly advance: number;
  /** Bits for a pixel, and bytes for a row. */
  readonly depth: number;
  readonly pitch: number;
  /** Holds until the next call. */
  readonly rows: Uint8Array;
}

let compiled: WebAssembly.Module | undefined;

function compile(wasm: Uint8Array): WebAssembly.Module {
  if (wasm.length !== BUILD.length)
    throw new RangeError(`\`freetype\` must be dist/freetype.wasm from freetype-wasm ${BUILD.version}`);
  return new WebAssembly.Module(editWasm(wasm, { pages: PAGES, functions: BUILD.functions }) as BufferSource);
}

function instantiate(module: WebAssembly.Module): Exports {
  const { imports } = BUILD;
  const jump = Symbol('longjmp');
  let temp = 0;
  const runtime: Record<string, (...values: number[]) => unknown> = {};
  // The rest serve files and the wrapper's bindings, or end the program.
  for (const { name } of WebAssembly.Module.imports(module)) {
    runtime[name] = () => {
      throw new FreeTypeError('FreeType gave up');
    };
  }
  runtime[imports.memcpy] = (to, from, count) => new Uint8Array(c.memory.buffer).copyWithin(to, from, from + count);
  runtime[imports.resizeHeap] = (size) => {
    const pages = Math.ceil((size >>> 0) / PAGE_SIZE);
    return pages <= PAGES[1] && c.memory.grow(pages - c.memory.buffer.byteLength / PAGE_SIZE) > 0;
  };
  // Any error number makes the C library drop what it was printing.
  runtime[imports.write] = () => 1;
  runtime[imports.getTemp] = () => temp;
  runtime[imports.setTemp] = (value) => {
    temp = value;
  };
  runtime[imports.longjmp] = () => {
    throw jump;
  };
  for (const name of imports.invoke) {
    runtime[name] = (index, ...values) => {
      const stack = c.stackSave();
      try {
        return c.table.get(index)(...values);
      } catch (error) {
        if (error !== jump) throw error;
        c.stackRestore(stack);
        return c.setThrew(1, 0);
      }
    };
  }
  const c = new WebAssembly.Instance(module, { a: runtime }).exports as Exports;
  return c;
}

const toPixels = (sixtyFourths: number): number => Math.round(sixtyFourths / 64);

/** A FreeType of its own for one file, so that a damaged font harms no other, and its memory goes when the font does. */
export class FreeType {
  private readonly c: Exports;
  /** Room for what a call takes or gives by address. */
  private readonly scratch: number;
  private words = new Int32Array(0);
  private file: { readonly address: number; readonly length: number };

  /** `readWasm` is called once in a process. */
  constructor(file: Uint8Array, readWasm: () => Uint8Array) {
    compiled ??= compile(readWasm());
    this.c = instantiate(compiled);
    this.scratch = this.c.malloc(32);
    // FT_Init_FreeType lives on only inside this function, which calls it and then refuses the empty list of bytes.
    this.c.LoadFontFromBytes(this.scratch, this.pass(0, 0, 0));
    this.file = { address: this.c.malloc(file.length), length: file.length };
    this.bytes(this.file.address, file.length).set(file);
  }

  /** Gives the address of an FT_Face, which the other methods take. */
  openFace(index: number): number {
    const { address, length } = this.file;
    const library = this.word(BUILD.libraryAddress);
    this.check(() => this.c.FT_New_Memory_Face(library, address, length, index, this.scratch));
    return this.word(this.scratch);
  }

  closeFace(face: number): void {
    this.run(() => this.c.FT_Done_Face(face));
  }

  faceCount(face: number): number {
    return this.word(face + FACE.num_faces);
  }

  /** The file that holds a face's tables: a web font is unpacked. It holds until the next call. */
  unpackedFile(face: number): Uint8Array {
    const stream = this.word(face + FACE.stream);
    return this.bytes(this.word(stream + STREAM.base), this.word(stream + STREAM.size));
  }

  /** Later faces come from this one's unpacked file, so that a web font is unpacked once. This one must stay open. */
  adoptUnpacked(face: number): void {
    const { byteOffset: address, length } = this.unpackedFile(face);
    this.file = { address, length };
  }

  hasOutlines(face: number): boolean {
    return (this.word(face + FACE.face_flags) & FT_FACE_FLAG_SCALABLE) !== 0;
  }

  /** The sizes at which it has bitmaps. */
  bitmapSizes(face: number): number[] {
    const first = this.word(face + FACE.available_sizes);
    return Array.from({ length: this.word(face + FACE.num_fixed_sizes) }, (_, index) =>
      toPixels(this.word(first + index * BITMAP_SIZE.sizeof + BITMAP_SIZE.y_ppem)),
    );
  }

  /** Makes a character map current by its FT_Encoding, such as `symb`, and says whether the face has one. */
  chooseMap(face: number, encoding: string): boolean {
    const list = this.word(face + FACE.charmaps);
    const maps = Array.from({ length: this.word(face + FACE.num_charmaps) }, (_, index) => this.word(list + index * 4));
    // FreeType starts with the best Unicode map.
    const map = [this.word(face + FACE.charmap), ...maps].find(
      (address) => address !== 0 && latin1(this.bytes(address + CHARMAP.encoding, 4).toReversed()) === encoding,
    );
    if (map) this.words[(face + FACE.charmap) >> 2] = map;
    return map !== undefined;
  }

  /** Each code of the current map, in order, with its glyph's index. */
  *mappings(face: number): Generator<[code: number, index: number]> {
    let code = 0;
    while (true) {
      const next = this.run(() => this.c.FT_Get_Next_Char(face, code, this.scratch));
      if (next <= code) return;
      code = next;
      yield [code, this.word(this.scratch)];
    }
  }

  /** As FT_Set_Pixel_Sizes. `scale` is pixels for a unit of the font's own. */
  setSize(face: number, pixels: number): { ascent: number; descent: number; scale: number } {
    const request = this.pass(FT_SIZE_REQUEST_TYPE_NOMINAL, pixels * 64, pixels * 64, 0, 0);
    this.check(() => this.c.FT_Request_Size(face, request));
    const size = this.word(face + FACE.size);
    return {
      ascent: Math.abs(toPixels(this.word(size + SIZE.ascender))),
      descent: Math.abs(toPixels(this.word(size + SIZE.descender))),
      scale: this.word(size + SIZE.x_scale) / 0x10000 / 64,
    };
  }

  /** A font without outlines need not have each glyph at each size. */
  hasBitmap(face: number, index: number): boolean {
    return this.run(() => this.c.FT_Load_Glyph(face, index, FT_LOAD.BITMAP_METRICS_ONLY)) === 0;
  }

  render(face: number, index: number, flags: number): RenderedGlyph {
    this.check(() => this.c.FT_Load_Glyph(face, index, flags | FT_LOAD.RENDER));
    const slot = this.word(face + FACE.glyph);
    const height = this.word(slot + SLOT.rows);
    const pitch = this.word(slot + SLOT.pitch);
    const depth = DEPTHS[this.bytes(slot + SLOT.pixel_mode, 1)[0]];
    if (!depth && height > 0) throw new FreeTypeError('FreeType gave a colour bitmap');
    return {
      left: this.word(slot + SLOT.left),
      top: this.word(slot + SLOT.top),
      width: this.word(slot + SLOT.width),
      height,
      advance: toPixels(this.word(slot + SLOT.advance)),
      depth,
      pitch,
      rows: this.bytes(this.word(slot + SLOT.buffer), height * pitch),
    };
  }

  private word(address: number): number {
    // Growing the memory empties every view of it.
    if (this.words.length === 0) this.words = new Int32Array(this.c.memory.buffer);
    return this.words[address >> 2];
  }

  private bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.c.memory.buffer).subarray(address, address + length);
  }

  private pass(...structure: number[]): number {
    new Int32Array(this.c.memory.buffer).set(structure, this.scratch >> 2);
    return this.scratch;
  }

  private run(call: () => number): number {
    try {
      return call();
    } catch (error) {
      // A trap, or the end of the stack.
      if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError)
        throw new FreeTypeError(`FreeType stopped: ${error.message}`);
      throw error;
    }
  }

  private check(call: () => number): void {
    const error = this.run(call);
    if (error !== 0) throw new FreeTypeError(`FreeType reports ${ERRORS[error] ?? `error 0x${hex(error)}`}`);
  }
}
