// Changes what a compiled WebAssembly module offers, and none of its code. The layout is that of the core specification.

import { ByteReader } from './reader.js';
import { latin1Bytes } from './struct.js';
import { ByteWriter } from './writer.js';

const PREAMBLE_SIZE = 8;
const MEMORY_SECTION = 5;
const EXPORT_SECTION = 7;
const HAS_MAXIMUM = 1;
const EXPORT_KINDS = { function: 0, table: 1, memory: 2 } as const;

export interface WasmEdits {
  /** The size of its one memory, in pages: at first, and at most. */
  readonly pages: readonly [initial: number, maximum: number];
  /** In place of its own exports. The first memory and table are also exported, by those names. */
  readonly functions: Readonly<Record<string, number>>;
}

function leb128(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb128(value >>> 7)];
}

function readLeb128(reader: ByteReader): number {
  const byte = reader.number('u8', 'a size');
  return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * readLeb128(reader);
}

function exportEntry(name: string, kind: keyof typeof EXPORT_KINDS, index: number): number[] {
  return [...leb128(name.length), ...latin1Bytes(name), EXPORT_KINDS[kind], ...leb128(index)];
}

export function editWasm(module: Uint8Array, { pages, functions }: WasmEdits): Uint8Array {
  const entries = [
    exportEntry('memory', 'memory', 0),
    exportEntry('table', 'table', 0),
    ...Object.entries(functions).map(([name, index]) => exportEntry(name, 'function', index)),
  ];
  const replacements: Record<number, number[]> = {
    [MEMORY_SECTION]: [1, HAS_MAXIMUM, ...pages.flatMap(leb128)],
    [EXPORT_SECTION]: [...leb128(entries.length), ...entries.flat()],
  };
  const reader = new ByteReader(module, 'wasm');
  const edited = new ByteWriter('wasm').bytes(reader.take(PREAMBLE_SIZE, 'the preamble'));
  while (reader.remaining > 0) {
    const id = reader.number('u8', 'a section');
    const original = reader.take(readLeb128(reader), 'a section');
    const body = replacements[id] ?? original;
    edited.bytes([id, ...leb128(body.length)]).bytes(body);
  }
  return edited.finish();
}
