// The Open Graphics Format, version 2. It is an unfinished draft; docs/formats.md lists our choices where it is silent.

export const SIGNATURE = 'OGFIMAG\x03';
export const VERSION = 2;
export const ANIMATED = 1;

export const HEADER = { signature: 8, version: 'u8', flags: 'u8', count: 'u8' } as const;
export const ENTRY = { type: 'u8', length: 'u32' } as const;
export const IMAGE = { width: 'u16', height: 'u16', depth: 'u8', compression: 'u8', paletteOffset: 'u32' } as const;

export const ENTRY_TYPES = { metadata: 0, palette: 1, text: 2, bitmap: 3 } as const;
export const RLE = 1;
export const METADATA_KEYS = ['author', 'name', 'location'];
/** A custom key goes into a picture's header after this. */
export const CUSTOM = 'custom.';

/** How a colour is stored: an index or the bytes blue, green and red; then perhaps alpha. */
export interface Depth {
  readonly code: number;
  readonly indexed: boolean;
  readonly hasAlpha: boolean;
  readonly size: number;
}

export const DEPTHS: readonly Depth[] = [
  { code: 3, indexed: true, hasAlpha: false, size: 1 },
  { code: 4, indexed: false, hasAlpha: false, size: 3 },
  { code: 5, indexed: false, hasAlpha: true, size: 4 },
  { code: 6, indexed: true, hasAlpha: true, size: 2 },
];

/** The only real files were written by Fuchas, which calls its three-byte colours depth 3. */
export const FUCHAS_DEPTH: Depth = { code: 3, indexed: false, hasAlpha: false, size: 3 };

/** Where a layer's first colour lies, and the distance to the next, both in colours. */
export type Arrangement = Record<'foreground' | 'background', readonly [first: number, step: number]>;

export function arrange(kind: 'text' | 'bitmap' | 'fuchas', cells: number): Arrangement {
  if (kind === 'text') return { background: [0, 2], foreground: [1, 2] };
  return kind === 'bitmap'
    ? { foreground: [0, 1], background: [cells, 1] }
    : { background: [0, 1], foreground: [cells, 1] };
}
