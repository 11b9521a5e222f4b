// A dump is video memory as a file. It has no header, so only its length says whose it is.

import { DecodeError } from '../support/errors.js';
import { type AnyDevice, DEVICES, type DeviceName, machineOf } from './table.js';

export interface Dump {
  readonly kind: 'dump';
  readonly bytes: Uint8Array;
  /** Whose it is, if that is known. */
  readonly device: DeviceName | undefined;
}

/** A dump can begin like anything, so such a name and its length may overrule a signature. */
export const DUMP_NAME = /\.(bin|raw|vram|fb\d*)$/i;

export function vramOf(device: AnyDevice): Uint8Array {
  if ('vram' in device) return device.vram;
  const { title, memoryFormat } = machineOf(device);
  throw new RangeError(`the ${title} screen holds cells and has no .bin; use .${memoryFormat}`);
}

/** The device whose video memory has this length. */
export function deviceOfDump(length: number): DeviceName | undefined {
  return DEVICES.find(({ dumpBytes }) => dumpBytes === length)?.name;
}

/** For a file that failed to decode with `error`: the device whose dump it seems to be. */
export function guessDump(name: string, length: number, error: unknown): DeviceName | undefined {
  return isUnknown(error) || DUMP_NAME.test(name) ? deviceOfDump(length) : undefined;
}

export function isUnknown(error: unknown): error is DecodeError {
  return error instanceof DecodeError && error.code === 'unknown-format';
}

export function loadDump(device: AnyDevice, bytes: Uint8Array): void {
  const vram = vramOf(device);
  const padded =
    bytes.length > vram.length &&
    !deviceOfDump(bytes.length) &&
    bytes.subarray(vram.length).every((byte) => byte === 0);
  if (bytes.length !== vram.length && !padded) {
    const other = deviceOfDump(bytes.length);
    const detail = `expected ${vram.length} bytes of video memory, found ${bytes.length}${other ? `, which suits \`device\` ${other}` : ''}`;
    throw new DecodeError(
      bytes.length < vram.length ? 'truncated' : 'corrupt',
      'dump',
      Math.min(bytes.length, vram.length),
      detail,
    );
  }
  vram.set(bytes.subarray(0, vram.length));
}
