declare module 'gifenc' {
  interface FrameOptions {
    palette: number[][];
    transparent: boolean;
    transparentIndex: number;
    delay: number;
    dispose: number;
  }

  export function GIFEncoder(options: { auto: boolean }): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    bytes(): Uint8Array;
  };
  export function quantize(rgba: Uint8Array, colors: number): number[][];
}
