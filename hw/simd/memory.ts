// A screen whose video memory is a WebAssembly memory is drawn on in place, with nothing copied in or back.

import { createMemory, hasScratch, type KernelFamily, PAGE_BYTES, simdIsOn } from './core.js';

/**
 * Each such memory takes 10 GiB of address space, which runs out at about 13,000. Stopping well short leaves room for
 * the rest of the program's WebAssembly, and spares us the full collections that V8 runs before it gives up.
 */
const MAX_ALIVE = 4096;

/** Counts the memories that have not been collected. */
class Allowance {
  private left = MAX_ALIVE;
  private readonly collected = new FinalizationRegistry<undefined>(() => this.left++);

  take(size: number): WebAssembly.Memory | undefined {
    if (this.left === 0 || !hasScratch()) return undefined;
    try {
      const memory = createMemory(Math.ceil(size / PAGE_BYTES));
      this.left--;
      this.collected.register(memory.buffer, undefined);
      return memory;
    } catch {
      // The address space is smaller here. Try again only when one has been collected.
      this.left = 0;
      return undefined;
    }
  }
}

const allowance = /* @__PURE__ */ new Allowance();

/** One device's own memory, which never grows or moves. Where WebAssembly cannot hold it, it is an ordinary buffer. */
export class DeviceMemory {
  readonly bytes: Uint8Array;
  private readonly wasm: WebAssembly.Memory | undefined;

  /** `simdSize` includes the room that only SIMD kernels need. Without it, none will run here. */
  constructor(size: number, simdSize?: number) {
    this.wasm = simdSize === undefined ? undefined : allowance.take(simdSize);
    this.bytes = new Uint8Array(this.wasm?.buffer ?? new ArrayBuffer(size));
  }

  /** Gives a family's kernels on this memory, or nothing whenever typed arrays are to do the job. */
  bind<Kernels>(family: KernelFamily<Kernels>): BoundKernels<Kernels> {
    return new BoundKernels(family, this.wasm);
  }
}

export class BoundKernels<Kernels> {
  private kernels: Kernels | undefined;

  constructor(
    private readonly family: KernelFamily<Kernels>,
    private readonly memory: WebAssembly.Memory | undefined,
  ) {}

  get(): Kernels | undefined {
    return simdIsOn() ? (this.kernels ?? this.load()) : undefined;
  }

  private load(): Kernels | undefined {
    if (this.memory !== undefined) this.kernels = this.family.instantiate(this.memory);
    return this.kernels;
  }
}
