import { afterEach, describe, expect, it, vi } from 'vitest';
import type * as Fbsim from '../../src/index.js';
import { expectSame } from './paths.js';

/** A copy of the library that has not yet chosen its kernels. */
function freshLibrary(kernels = ''): Promise<typeof Fbsim> {
  vi.resetModules();
  vi.stubEnv('FBSIM_KERNELS', kernels);
  return import('../../src/index.js');
}

/** Decodes a font, blits, blends and scans out, all of which have SIMD twins. */
function scene({ createDevice, createSprite }: typeof Fbsim): Uint8ClampedArray {
  const gp32 = createDevice('gp32');
  const sprite = createSprite({
    width: 300,
    height: 200,
    rows: Array.from({ length: 60000 }, (_, at) => (at % 7) * 9000),
  });
  gp32.drawText('Hello', { x: 3, y: 3 });
  gp32.transBlt(sprite, 5, 5, 0);
  gp32.alphaBlt(sprite, 10, 30, { opacity: 9 });
  return gp32.scanOut().data;
}

function refuse(): never {
  throw new RangeError('out of memory');
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('the choice of kernels', () => {
  it('is SIMD unless the environment or the program asks for typed arrays', async () => {
    expect((await freshLibrary()).getKernels()).toBe('simd');
    const { getKernels, setKernels } = await freshLibrary('typed');
    expect(getKernels()).toBe('typed');
    setKernels('simd');
    expect(getKernels()).toBe('simd');
  });

  it('refuses a name that it does not know', async () => {
    expect((await freshLibrary('avx')).getKernels).toThrow('FBSIM_KERNELS must be one of auto, simd, typed');
  });

  it.each([
    ['there is no WebAssembly', () => vi.stubGlobal('WebAssembly', undefined)],
    ['the module does not compile', () => vi.spyOn(WebAssembly, 'Module').mockImplementation(refuse)],
    ['no memory can be had', () => vi.spyOn(WebAssembly, 'Memory').mockImplementation(refuse)],
  ])('falls back to typed arrays, with the same picture, when %s', async (_, breakSimd) => {
    const expected = scene(await freshLibrary('simd'));
    const library = await freshLibrary();
    breakSimd();
    expectSame(scene(library), expected);
    expect(library.getKernels()).toBe('typed');
    expect(() => library.setKernels('simd')).toThrow('cannot be had');
  });

  it('takes a larger scratch memory only for a job that needs one', async () => {
    const { Memory } = WebAssembly;
    const pages: number[] = [];
    vi.spyOn(WebAssembly, 'Memory').mockImplementation(function record(limits) {
      pages.push(limits.initial);
      return new Memory(limits);
    });
    const { pcxRle } = await freshLibrary('simd');
    const fills = (runs: number): boolean => {
      const target = new Uint8Array(63 * runs);
      pcxRle.decode(new Uint8Array(2 * runs).fill(0xff), target);
      return !target.includes(0);
    };
    expect([fills(100), pages.length]).toEqual([true, 1]);
    expect([fills(100_000), fills(100), fills(100_000)]).toEqual([true, true, true]);
    expect(pages.map((count) => count / 16)).toEqual([0.5, 32]);
  });

  it('leaves a job that is larger than the scratch memory to typed arrays', async () => {
    const { pcxRle } = await freshLibrary('simd');
    const target = new Uint8Array(63 * 600_000);
    expect(pcxRle.decode(new Uint8Array(2 * 600_000).fill(0xff), target)).toBe(2 * 600_000);
    expect(target.includes(0)).toBe(false);
  });
});
