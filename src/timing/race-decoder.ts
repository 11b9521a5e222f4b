// Checks a user's run-length decoder against ours, and then times both.

import { setKernels } from '../../hw/simd/core.js';
import { hex, messageOf, plural } from '../support/wording.js';
import { type RunStream, SCHEME_NAMES, SCHEMES, type SchemeName } from './run-streams.js';
import type { Kernels } from './time-file.js';
import { type Rate, scaleRate, timeInTurn } from './timer.js';
import type { Place, UserDecoder, Workspace } from './user-decoder.js';

export interface FileStream extends RunStream {
  readonly file: string;
}

export interface RaceRequest {
  readonly streams: readonly FileStream[];
  /** The kinds of kernel on which ours is timed. */
  readonly paths: readonly Kernels[];
  readonly milliseconds: number;
}

export interface SchemeRates {
  readonly scheme: SchemeName;
  readonly files: readonly string[];
  readonly kernels: Kernels;
  /** In decoded megabytes. */
  readonly ours: Rate;
  readonly yours: Rate;
  /** Your speed over ours. */
  readonly ratio: number;
}

/** Told what is about to run, and how long that takes even when all is well. */
export type Progress = (task: string, milliseconds: number) => void;

/** The decoder ran properly, and gave other bytes than ours. */
export class Disagreement extends Error {}

interface Trial {
  readonly stream: FileStream;
  readonly place: Place;
  /** Where our decoder puts its output. */
  readonly expected: Uint8Array;
}

/** Spare bytes on each side of an output. */
const GUARD = 1024;
/** Spare bytes and the output start as each of these in turn, so a byte that is left or is overwritten differs from one. */
const FILLERS = [0xa5, 0x5a];

const describe = ({ what, file }: FileStream): string => `${what} of ${file}`;
const toCacheLine = (offset: number): number => (offset + 63) & ~63;

function layOut(streams: readonly FileStream[]): Trial[] {
  let end = 0;
  return streams.map((stream) => {
    const { source, size } = stream;
    const sourceAt = toCacheLine(end);
    const targetAt = toCacheLine(sourceAt + source.length + GUARD);
    end = targetAt + size + GUARD;
    return {
      stream,
      place: { sourceAt, sourceSize: source.length, targetAt, size, end },
      expected: new Uint8Array(size),
    };
  });
}

function runOurs({ stream: { scheme, source, lineLength }, expected }: Trial): void {
  SCHEMES[scheme].decode(source, expected, { lineLength });
}

function checkBounds(memory: Uint8Array, { stream, place }: Trial, filler: number): void {
  const { sourceAt, sourceSize, targetAt, size, end } = place;
  const isWritten = (byte: number): boolean => byte !== filler;
  const excess = 1 + memory.subarray(targetAt + size, end).findLastIndex(isWritten);
  const amount = `${excess === GUARD ? 'at least ' : ''}${plural(excess, 'byte')}`;
  if (excess > 0) throw new Error(`it wrote ${amount} past the end of its output, on ${describe(stream)}`);
  if (memory.subarray(sourceAt + sourceSize, targetAt).some(isWritten))
    throw new Error(`it wrote before the start of its output, on ${describe(stream)}`);
  if (stream.source.some((byte, at) => byte !== memory[sourceAt + at]))
    throw new Error(`it changed its input, on ${describe(stream)}`);
}

/** The decoder's output. */
function runYours(workspace: Workspace, trial: Trial, filler: number): Uint8Array {
  const { stream, place } = trial;
  workspace.memory.fill(filler, place.sourceAt, place.end).set(stream.source, place.sourceAt);
  try {
    workspace.bind(place)();
  } catch (error) {
    const verb = error instanceof WebAssembly.RuntimeError ? 'trapped' : 'threw';
    throw new Error(`it ${verb} on ${describe(stream)}: ${messageOf(error)}`);
  }
  checkBounds(workspace.memory, trial, filler);
  return workspace.memory.slice(place.targetAt, place.targetAt + place.size);
}

function check(workspace: Workspace, trial: Trial): void {
  const { stream, expected } = trial;
  runOurs(trial);
  const outputs = FILLERS.map((filler) => runYours(workspace, trial, filler));
  const at = expected.findIndex((byte, offset) => outputs.some((output) => output[offset] !== byte));
  if (at < 0) return;
  const found = outputs.map((output) => output[at]);
  const isUnwritten = found.every((byte, index) => byte === FILLERS[index]);
  const yours = isUnwritten ? 'writes nothing' : `0x${hex(found.find((byte) => byte !== expected[at]) as number)}`;
  throw new Disagreement(
    `it differs on ${describe(stream)}, at byte ${at} of ${stream.size}: fbsim gives 0x${hex(expected[at])}, and yours ${yours}`,
  );
}

/** Checks the streams of one scheme, and returns the way to time them. */
function prepare(decoder: UserDecoder, streams: readonly FileStream[], progress: Progress) {
  const [{ scheme }] = streams;
  const trials = layOut(streams);
  const workspace = decoder(scheme, trials[trials.length - 1].place.end);
  const began = performance.now();
  for (const trial of trials) {
    progress(`on ${describe(trial.stream)}`, 0);
    check(workspace, trial);
  }
  const checkTime = performance.now() - began;
  const calls = trials.map(({ place }) => workspace.bind(place));
  const yours = (): void => {
    for (const call of calls) call();
  };
  const oursOn = (kernels: Kernels) => (): void => {
    setKernels(kernels);
    for (const trial of trials) runOurs(trial);
  };

  return ({ paths, milliseconds }: RaceRequest): SchemeRates[] => {
    progress(`while it was timed on ${scheme} streams`, 10 * (checkTime + milliseconds));
    const megabytes = streams.reduce((sum, { size }) => sum + size, 0) / 1e6;
    const rates = timeInTurn([yours, ...paths.map(oursOn)], milliseconds).map((rate) => scaleRate(rate, megabytes));
    const files = [...new Set(streams.map(({ file }) => file))];
    return paths.map((kernels, index) => {
      const ours = rates[1 + index];
      return { scheme, files, kernels, ours, yours: rates[0], ratio: rates[0].perSecond / ours.perSecond };
    });
  };
}

/** All of a scheme's streams are timed together: on one small input the processor learns the branches. */
export function raceDecoder(decoder: UserDecoder, request: RaceRequest, progress: Progress): SchemeRates[] {
  const groups = SCHEME_NAMES.map((name) => request.streams.filter(({ scheme }) => scheme === name));
  const races = groups.filter((streams) => streams.length > 0).map((streams) => prepare(decoder, streams, progress));
  return races.flatMap((race) => race(request));
}
