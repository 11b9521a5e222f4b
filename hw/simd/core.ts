// The one place that chooses between WebAssembly SIMD and typed arrays.
//
// Each `NAME.as.ts` file is a family of kernels, which the build makes into `NAME.generated.ts`. A family is compiled
// when it is first used. It runs on a device's own memory, or on one shared scratch memory, into which a job copies its
// input. No memory ever grows: that would detach a buffer, and from then on V8 checks every typed array in the process,
// which costs a fifth.

import { checkChoice } from '../check.js';

export const KERNEL_CHOICES = ['auto', 'simd', 'typed'] as const;
export type KernelChoice = (typeof KERNEL_CHOICES)[number];

/** Kernels, and the memory that their pointers are offsets into. */
export interface SimdCore<Kernels> {
  readonly kernels: Kernels;
  readonly memory: Uint8Array;
}

/** Kernels read and write whole vectors past the ends of their data. */
const SLACK = 512;
/**
 * The scratch memory is replaced by a larger one only when a job needs that, up to 32 MiB. V8 counts even untouched
 * pages towards its next full collection. A larger job is left to typed arrays.
 */
const SCRATCH_PAGES = [8, 64, 512];
export const PAGE_BYTES = 65536;
/** A module that only declares a function type with a vector result, so it compiles only where there is SIMD. */
const PROBE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b];

/** Undefined until the program or the environment has chosen. */
let typedOnly: boolean | undefined;
/** Undefined until the first use; null if SIMD cannot be had. */
let scratch: WebAssembly.Memory | null | undefined;

/** The next free offset after `size` bytes and their slack, on a cache line. */
export function alignUp(size: number): number {
  return (size + SLACK + 63) & ~63;
}

/** @internal Node's own types have no `WebAssembly`, so no published declaration may name it. */
export function createMemory(pages: number): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}

function loadScratch(): WebAssembly.Memory | null {
  if (scratch !== undefined) return scratch;
  try {
    scratch = createMemory(SCRATCH_PAGES[0]);
    new KernelFamily(PROBE).instantiate(scratch);
  } catch {
    // No WebAssembly, no SIMD, a content security policy, or no address space for a memory.
    scratch = null;
  }
  return scratch;
}

function scratchOf(size: number): WebAssembly.Memory | undefined {
  if (scratch && size <= scratch.buffer.byteLength) return scratch;
  const pages = SCRATCH_PAGES.find((count) => size <= count * PAGE_BYTES);
  if (pages === undefined) return undefined;
  try {
    scratch = createMemory(pages);
    return scratch;
  } catch {
    return undefined;
  }
}

/** Forces one kind of kernel for the whole process, or goes back to choosing. Throws if SIMD is forced and missing. */
export function setKernels(kernels: KernelChoice): void {
  if (checkChoice('kernels', kernels, KERNEL_CHOICES) === 'simd' && !loadScratch()) {
    throw new RangeError('SIMD kernels were asked for, but WebAssembly SIMD or its memory cannot be had here');
  }
  typedOnly = kernels === 'typed';
}

/** The kind of kernel in use. */
export function getKernels(): 'simd' | 'typed' {
  if (typedOnly === undefined) {
    const host = globalThis as { process?: { env?: Record<string, string | undefined> } };
    setKernels(checkChoice('FBSIM_KERNELS', host.process?.env?.FBSIM_KERNELS || 'auto', KERNEL_CHOICES));
  }
  return !typedOnly && loadScratch() ? 'simd' : 'typed';
}

/** For a hot path that has already found SIMD to be there. */
export function simdIsOn(): boolean {
  return typedOnly === false;
}

/** SIMD is in use, or has been and may be again. */
export function hasScratch(): boolean {
  return getKernels() === 'simd' || Boolean(scratch);
}

export class KernelFamily<Kernels> {
  private module: WebAssembly.Module | undefined;
  private core: SimdCore<Kernels> | undefined;

  constructor(private readonly wasm: readonly number[]) {}

  /** @internal */
  instantiate(memory: WebAssembly.Memory): Kernels {
    this.module ??= new WebAssembly.Module(new Uint8Array(this.wasm));
    // A copy, because V8 looks names up slowly in the exports themselves.
    return { ...new WebAssembly.Instance(this.module, { env: { memory } }).exports } as Kernels;
  }

  /** The kernels with at least `size` bytes of scratch memory, or nothing if typed arrays are to do the job. */
  onScratch(size: number): SimdCore<Kernels> | undefined {
    if (getKernels() === 'typed') return undefined;
    if (this.core !== undefined && size + SLACK <= this.core.memory.length) return this.core;
    const memory = scratchOf(size + SLACK);
    if (memory === undefined) return undefined;
    this.core = { kernels: this.instantiate(memory), memory: new Uint8Array(memory.buffer) };
    return this.core;
  }
}
