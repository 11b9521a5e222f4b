/** One RGBA pixel per device pixel, top row first. Shaped like the DOM's ImageData. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

/** Where a pixel is stored. */
export interface PixelAddress {
  /** The place in words, such as "black plane, byte 61, bit 3". */
  readonly description: string;
  /** The bytes of video memory that hold the pixel, each with a mask of its bits. Empty on a screen of cells. */
  readonly bytes: readonly { readonly offset: number; readonly mask: number }[];
  /** What is stored there: a colour word, a palette index, plane bits or a code point. */
  readonly value: number;
}

/** What every machine's screen offers. */
export interface Display {
  readonly width: number;
  readonly height: number;
  scanOut(frame?: Frame): Frame;
  addressOf(x: number, y: number): PixelAddress;
}

export function createFrame(width: number, height: number): Frame {
  return { width, height, data: new Uint8ClampedArray(width * height * 4) };
}

function isFrame(value: unknown): value is Frame {
  const { width, height, data } = (value ?? {}) as Frame;
  const hasSize = Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0;
  return hasSize && ArrayBuffer.isView(data) && data.length === width * height * 4 && data.byteLength === data.length;
}

/** The frame, or a copy if its pixels cannot be read a word at a time. */
export function checkFrame(frame: Frame, expected = 'a Frame'): Frame {
  if (!isFrame(frame)) {
    throw new TypeError(
      `expected ${expected} such as a device's scanOut() gives: width, height and four bytes of data for each pixel`,
    );
  }
  const { width, height, data } = frame;
  return data.byteOffset % 4 ? { width, height, data: new Uint8ClampedArray(data) } : frame;
}

/** The caller's frame if it has the right size, or a new one if none was passed. */
export function frameToFill(frame: Frame | undefined, width: number, height: number): Frame {
  if (!frame) return createFrame(width, height);
  if (!isFrame(frame) || frame.data.byteOffset % 4) {
    throw new TypeError('expected a Frame to fill, whose data is four bytes a pixel and starts at a multiple of four');
  }
  if (frame.width !== width || frame.height !== height) {
    throw new RangeError(`the frame is ${frame.width}x${frame.height}, but the screen is ${width}x${height}`);
  }
  return frame;
}

/** A live view of a frame with one word per pixel: red in the low byte, alpha in the high. */
export function pixelWords({ data }: Frame): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset, data.length >> 2);
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function viewOf(view: ArrayBufferView): DataView {
  return new DataView(view.buffer, view.byteOffset, view.byteLength);
}
