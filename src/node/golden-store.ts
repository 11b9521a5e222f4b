// Golden files on disk, and what happens when one is missing or differs.

import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import zlib from 'node:zlib';
import { checkOptions } from '../../hw/check.js';
import type { Frame } from '../../hw/display.js';
import { crc32 } from '../codec/checksum.js';
import { toFrame } from '../convert/picture.js';
import { vramOf } from '../devices/dump.js';
import { readScreen, type Screen } from '../devices/render.js';
import type { AnyDevice } from '../devices/table.js';
import { decodePicture } from '../formats/decode.js';
import { encodePng } from '../formats/pictures/png.js';
import { COMPARE_OPTIONS, type CompareOptions } from '../golden/compare.js';
import { drawDiffPicture } from '../golden/diff-picture.js';
import { judge } from '../golden/explain.js';
import { isSurelyPngOf } from '../golden/same-png.js';
import { explainVram, withVram } from '../golden/vram.js';
import { DecodeError } from '../support/errors.js';
import { printable } from '../support/wording.js';
import { isInside, readLimited, writeWhole } from './files.js';

export interface GoldenOptions extends CompareOptions {
  /** Compares the device's video memory with NAME.bin, and not its picture with NAME.png. */
  readonly vram?: boolean;
}

/** @internal Which goldens may be written: those that fail, those that are missing, or none. */
export type UpdateMode = 'all' | 'new' | 'none';

/** @internal */
export interface GoldenContext {
  readonly folder: string;
  readonly mode: UpdateMode;
  /** The way to accept a picture, for messages. */
  readonly howToUpdate: string;
}

/** @internal */
export const GOLDEN_FOLDER = '__goldens__';
const FAILURE_FOLDER = '.fbsim-failures';
const OPTION_NAMES = ['vram', ...COMPARE_OPTIONS] as const;
/** Node has had its own since 20.15. */
const fastCrc32 = zlib.crc32 ?? crc32;

function pathOf(folder: string, name: string, extension: string): string {
  const isSafe = (part: string): boolean => /^[^\\:*?"<>|\p{Cc}]+$/u.test(part) && !/^\.+$/.test(part);
  if (typeof name !== 'string' || !name.split('/').every(isSafe)) {
    throw new RangeError(
      `a golden's name must be a plain file name or a path inside its folder, not "${printable(String(name))}"`,
    );
  }
  return resolve(folder, name.endsWith(extension) ? name : name + extension);
}

function write(path: string, bytes: Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeWhole(path, bytes);
}

/** What is wrong with the golden, if anything, and the picture that it holds. */
function compareWith(
  bytes: Uint8Array,
  frame: Frame,
  device: AnyDevice | undefined,
  options: GoldenOptions,
): { problem?: string; expected?: Frame } {
  if (device && options.vram) {
    const problem = explainVram(device, bytes, options);
    return {
      problem,
      expected:
        problem && bytes.length === vramOf(device).length ? withVram(device, bytes, () => device.scanOut()) : undefined,
    };
  }
  try {
    const expected = isSurelyPngOf(bytes, frame, fastCrc32) ? frame : toFrame(decodePicture(bytes));
    return { problem: judge(frame, expected, options, device).message || undefined, expected };
  } catch (error) {
    if (error instanceof DecodeError) return { problem: `The golden cannot be read: ${error.message}.` };
    throw error;
  }
}

/** Where the pictures of a failure go. */
function failurePaths(folder: string, path: string): { actualPath: string; diffPath: string } {
  const copy = isInside(process.cwd(), path)
    ? resolve(FAILURE_FOLDER, relative('', path).replaceAll(GOLDEN_FOLDER, 'goldens'))
    : join(dirname(resolve(folder)), FAILURE_FOLDER, relative(folder, path));
  const stem = copy.replace(/\.png$/, '');
  return { actualPath: `${stem}.actual.png`, diffPath: `${stem}.diff.png` };
}

/** @internal Checks screens against golden files, for as long as a test process lasts. */
export class GoldenStore {
  /** Goldens that were missing and got written, with the run that wrote each. Nobody has looked at them, so a retry must not pass on one. */
  private readonly unreviewed = new Map<string, unknown>();
  /** It is filled again by the next check, as getting fresh memory takes longer than a check that passes. */
  private lastFrame: Frame | undefined;

  /** Returns why the check fails, or nothing if it passes. `run` tells one test run from the next in a process that lasts. */
  check(
    screen: Screen,
    name: string,
    options: GoldenOptions,
    { folder, mode, howToUpdate }: GoldenContext,
    run?: unknown,
  ): string | undefined {
    checkOptions('a golden', options, OPTION_NAMES);
    const { frame, device } = this.read(screen);
    if (options.vram && !device) throw new TypeError('a golden of video memory needs a device, not a Frame');
    const path = pathOf(folder, name, options.vram ? '.bin' : '.png');
    const { actualPath, diffPath } = failurePaths(folder, path);
    const exists = existsSync(path);
    const { problem, expected } = exists
      ? compareWith(readLimited(path), frame, device, options)
      : { problem: 'It does not exist.', expected: undefined };

    const isNew = mode === 'new' && !exists;
    if (problem && (mode === 'all' || isNew)) write(path, device && options.vram ? vramOf(device) : encodePng(frame));
    if (isNew) this.unreviewed.set(path, run);
    if (mode !== 'all' && (exists || isNew) && this.unreviewed.has(path) && this.unreviewed.get(path) === run)
      return `The golden ${relative('', path)} was missing, and has been written. Look at it, then run the test again.`;
    if (!problem || mode === 'all') {
      for (const stale of [actualPath, diffPath]) if (existsSync(stale)) rmSync(stale, { force: true });
      return undefined;
    }

    write(actualPath, encodePng(frame));
    if (expected) write(diffPath, encodePng(drawDiffPicture(frame, expected, options)));
    return [
      `The screen does not match the golden ${relative('', path)}.`,
      problem,
      `Actual: ${relative('', actualPath)}`,
      ...(expected ? [`Diff:   ${relative('', diffPath)}`] : []),
      `If the screen is right, ${howToUpdate}.`,
    ].join('\n');
  }

  private read(screen: Screen): { frame: Frame; device?: AnyDevice } {
    if (typeof screen !== 'object' || screen === null || !('scanOut' in screen))
      return { frame: readScreen(screen).frame };
    const fits = this.lastFrame?.width === screen.width && this.lastFrame.height === screen.height;
    this.lastFrame = screen.scanOut(fits ? this.lastFrame : undefined);
    return { frame: this.lastFrame, device: screen as AnyDevice };
  }
}
