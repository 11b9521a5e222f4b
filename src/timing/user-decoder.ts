// A user's run-length decoder, in WebAssembly or JavaScript. Either way it works on plain memory:
//
//   void unpack_okf(const uint8_t *source, uint8_t *target, size_t size, size_t source_size);

import { listSome, messageOf } from '../support/wording.js';
import type { SchemeName } from './run-streams.js';

/** Where a stream and its output lie in the decoder's memory. */
export interface Place {
  readonly sourceAt: number;
  readonly sourceSize: number;
  readonly targetAt: number;
  readonly size: number;
  /** The end of the spare bytes that follow the output. */
  readonly end: number;
}

export interface Workspace {
  readonly memory: Uint8Array;
  /** Returns a job that decodes one stream. */
  bind(place: Place): () => void;
}

/** Sets aside `bytes` of memory for the scheme's function. */
export type UserDecoder = (scheme: SchemeName, bytes: number) => Workspace;

type Exports = Readonly<Record<string, unknown>>;

const PAGE_SIZE = 0x10000;

function functionFor(scheme: SchemeName, exports: Exports): (...args: unknown[]) => void {
  const found = exports[`unpack_${scheme}`];
  if (typeof found === 'function') return found as () => void;
  const names = listSome(Object.keys(exports).filter((name) => typeof exports[name] === 'function'));
  throw new Error(`expected it to export the function unpack_${scheme}, found ${names || 'none'}`);
}

export function scriptDecoder(exports: Exports): UserDecoder {
  return (scheme, bytes) => {
    const unpack = functionFor(scheme, exports);
    const memory = new Uint8Array(bytes);
    const bind = ({ sourceAt, sourceSize, targetAt, size, end }: Place): (() => void) => {
      const source = memory.subarray(sourceAt, sourceAt + sourceSize);
      // An array of just the output's size would swallow a write past its end.
      const target = memory.subarray(targetAt, end);
      return () => unpack(source, target, size, sourceSize);
    };
    return { memory, bind };
  };
}

function instantiate(wasm: Uint8Array<ArrayBuffer>): Exports {
  const module = new WebAssembly.Module(wasm);
  const imports = WebAssembly.Module.imports(module).map(({ module: from, name }) => `${from}.${name}`);
  if (imports.length > 0)
    throw new Error(`expected it to import nothing, found ${listSome(imports)}; build it with -nostdlib -mbulk-memory`);
  const { exports } = new WebAssembly.Instance(module);
  // A module that was linked with a C library sets that up here.
  if (typeof exports._initialize === 'function') exports._initialize();
  return exports;
}

/** New pages cannot hold any of the module's own data or stack. Returns where they start. */
function addPages(memory: WebAssembly.Memory, bytes: number): number {
  try {
    return memory.grow(Math.ceil(bytes / PAGE_SIZE)) * PAGE_SIZE;
  } catch (error) {
    throw new Error(`its memory could not grow by ${bytes} bytes: ${messageOf(error)}`);
  }
}

export function wasmDecoder(wasm: Uint8Array<ArrayBuffer>): UserDecoder {
  const exports = instantiate(wasm);
  const memory = Object.values(exports).find((value) => value instanceof WebAssembly.Memory);
  if (!memory) throw new Error('expected it to export its memory');
  return (scheme, bytes) => {
    const unpack = functionFor(scheme, exports);
    const start = addPages(memory, bytes);
    return {
      // A view ends when the decoder grows its memory.
      get memory(): Uint8Array {
        return new Uint8Array(memory.buffer, start, bytes);
      },
      bind:
        ({ sourceAt, sourceSize, targetAt, size }) =>
        () =>
          unpack(start + sourceAt, start + targetAt, size, sourceSize),
    };
  };
}
