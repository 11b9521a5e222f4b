// A dump is video memory as a file. It has no header, so only its length says whose it is.

import { identify } from '../formats/unsupported.js';
import { unwrapBytes, unwrappedName } from '../formats/unwrap.js';
import { DecodeError } from '../support/errors.js';
import { type Warned, warned, warningsOf } from '../support/warnings.js';
import { type AnyDevice, DEVICES, type DeviceName, findDevice, machineOf } from './table.js';

export interface Dump extends Partial<Warned> {
  readonly kind: 'dump';
  readonly bytes: Uint8Array;
  /** Whose it is, if that is known. */
  readonly device: DeviceName | undefined;
}

const DUMP_NAME = /\.(bin|raw|vram|fb\d*)$/i;

export function vramOf(device: AnyDevice): Uint8Array {
  if ('vram' in device) return device.vram;
  const { title, memoryFormat } = machineOf(device);
  throw new RangeError(`the ${title} screen holds cells and has no .bin; use .${memoryFormat}`);
}

/** The device whose video memory has this length. */
export function deviceOfDump(length: number): DeviceName | undefined {
  return DEVICES.find(({ dumpBytes }) => dumpBytes === length)?.name;
}

/** Takes off any gzip or C source. Of several arrays, it takes the device's length, or else the longest dump's. */
export function readDump(source: Uint8Array, device?: DeviceName): Dump {
  const own = device && findDevice(device).dumpBytes;
  const fit = ({ length }: Uint8Array): number => {
    if (length === own) return Number.POSITIVE_INFINITY;
    return deviceOfDump(length) ? length : 0;
  };
  const { bytes, ...remarks } = unwrapBytes(source, fit);
  return { kind: 'dump', bytes, device: device ?? deviceOfDump(bytes.length), ...remarks };
}

/** A dump can begin like anything, so such a name and its length may overrule a signature. */
export function hasDumpName(name: string): boolean {
  return DUMP_NAME.test(unwrappedName(name));
}

/** For a file that failed to decode with `error`: the dump that it seems to be. `device` is the one that was named. */
export function guessDump(name: string, source: Uint8Array, error: unknown, device?: DeviceName): Dump | undefined {
  if (!isUnknown(error) && !hasDumpName(name)) return undefined;
  const dump = readDump(source, device);
  const meant = device && isUnknown(error) && (hasDumpName(name) || unwrappedName(name) !== name);
  if (!meant && !deviceOfDump(dump.bytes.length)) return undefined;
  return meant || hasDumpName(name) ? dump : withDoubt(dump);
}

/** Any file may have a dump's length by chance. */
function withDoubt(dump: Dump): Dump {
  const seems = identify(dump.bytes);
  if (!seems) return dump;
  const message = `only its length says that this is a dump; by its start it is ${seems}`;
  return { ...dump, ...warned([...warningsOf(dump), { code: 'irregular', message }]) };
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
    const seems = other ? `suits \`device\` ${other}` : identify(bytes)?.replace(/^/, 'is ');
    const detail = `expected ${vram.length} bytes of video memory, found ${bytes.length}${seems ? `, which ${seems}` : ''}`;
    throw new DecodeError(
      bytes.length < vram.length ? 'truncated' : 'corrupt',
      'dump',
      Math.min(bytes.length, vram.length),
      detail,
    );
  }
  vram.set(bytes.subarray(0, vram.length));
}
