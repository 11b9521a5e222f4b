// The one place that chooses between WebAssembly SIMD and typed arrays.
//
// There is a single WebAssembly memory, and it is scratch space: a kernel copies its input in and its result out.
// Video memory stays an ordinary array. The scratch memory never grows: that would detach a buffer, and once any has
// been detached V8 checks every typed array in the process for it, at a cost of about a fifth.

import { checkChoice } from '../check.js';
import { KERNELS_BASE64 } from './kernels.generated.js';

export const KERNEL_CHOICES = ['auto', 'simd', 'typed'] as const;
export type KernelChoice = (typeof KERNEL_CHOICES)[number];

/** The exports of the `*.as.ts` files. Pointers are offsets into the scratch memory. */
export interface SimdKernels {
  readonly memory: { readonly buffer: ArrayBuffer };
  copyKeyed(
    target: number,
    targetStride: number,
    source: number,
    sourceStride: number,
    length: number,
    count: number,
    key: number,
    pixelSize: number,
  ): void;
  blendMasked(
    target: number,
    targetStride: number,
    source: number,
    mask: number,
    sourceStride: number,
    length: number,
    count: number,
    opacity: number,
  ): void;
  rotateWords(source: number, target: number, top: number, rows: number): void;
  expandCells(cells: number, columns: number, table: number, masks: number, target: number): void;
  mergePlanes(planes: number, target: number, width: number, height: number): void;
  findChangedSpans(a: number, b: number, rowBytes: number, rows: number, spans: number): void;
  unpackOkf(source: number, sourceEnd: number, target: number, targetEnd: number, lineLength: number): number;
  unpackPcx(source: number, sourceEnd: number, target: number, targetEnd: number, lineLength: number): number;
  unpackOgf(source: number, sourceEnd: number, target: number, targetEnd: number, lineLength: number): number;
}

export interface SimdCore {
  readonly kernels: SimdKernels;
  readonly memory: Uint8Array;
  /** The same memory. */
  readonly halfwords: Uint16Array;
}

/** Kernels read and write whole vectors past the ends of their data. */
const SLACK = 512;

let choice: KernelChoice | undefined;
/** Undefined until the first use; null if SIMD cannot be had. */
let core: SimdCore | null | undefined;

/** The next free offset after `size` bytes and their slack, on a cache line. */
export function alignUp(size: number): number {
  return (size + SLACK + 63) & ~63;
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

function load(): SimdCore | null {
  if (core !== undefined) return core;
  try {
    const instance = new WebAssembly.Instance(new WebAssembly.Module(fromBase64(KERNELS_BASE64)));
    const kernels = instance.exports as unknown as SimdKernels;
    const { buffer } = kernels.memory;
    core = { kernels, memory: new Uint8Array(buffer), halfwords: new Uint16Array(buffer) };
  } catch {
    // No WebAssembly, no SIMD, a content security policy, or no address space for a memory.
    core = null;
  }
  return core;
}

/** Forces one kind of kernel for the whole process, or goes back to choosing. Throws if SIMD is forced and missing. */
export function setKernels(kernels: KernelChoice): void {
  if (checkChoice('kernels', kernels, KERNEL_CHOICES) === 'simd' && !load()) {
    throw new RangeError('SIMD kernels were asked for, but WebAssembly SIMD or its memory cannot be had here');
  }
  choice = kernels;
}

/** The kind of kernel in use. */
export function getKernels(): 'simd' | 'typed' {
  if (choice === undefined) {
    const host = globalThis as { process?: { env?: Record<string, string | undefined> } };
    setKernels(checkChoice('FBSIM_KERNELS', host.process?.env?.FBSIM_KERNELS || 'auto', KERNEL_CHOICES));
  }
  return choice !== 'typed' && load() ? 'simd' : 'typed';
}

/** The kernels with at least `size` bytes of scratch memory, or nothing if typed arrays are to do the job. */
export function simd(size: number): SimdCore | undefined {
  return getKernels() === 'simd' && core && size + SLACK <= core.memory.length ? core : undefined;
}
