import { checkInteger } from '../../hw/check.js';
import { bytesOf } from '../../hw/display.js';
import { type Rate, scaleRate, timeInTurn } from './timer.js';

export interface DecoderRace<Input> {
  /** Give several: on one small input the processor learns the branches. */
  readonly inputs: readonly Input[];
  /** Each returns what it decoded, in an array that the other does not use. */
  readonly ours: (input: Input) => ArrayBufferView;
  readonly yours: (input: Input) => ArrayBufferView;
  /** For each decoder. Default: 1000. */
  readonly milliseconds?: number;
}

export interface DecoderComparison {
  /** In decoded megabytes. */
  readonly ours: Rate;
  readonly yours: Rate;
  /** Your speed over ours. */
  readonly ratio: number;
}

/** Returns how many bytes both gave. */
function checkAgreement(index: number, ours: unknown, yours: unknown): number {
  if (!ArrayBuffer.isView(ours) || !ArrayBuffer.isView(yours))
    throw new TypeError('each decoder must return what it decoded, as a typed array');
  if (ours.buffer === yours.buffer && ours.byteOffset === yours.byteOffset)
    throw new RangeError('both decoders returned the same memory, so their outputs cannot be compared');
  const expected = bytesOf(ours);
  const found = bytesOf(yours);
  const disagreement = `the decoders disagree on input ${index}`;
  if (found.length !== expected.length)
    throw new Error(`${disagreement}: ours gives ${expected.length} bytes, and yours ${found.length}`);
  const at = expected.findIndex((byte, offset) => byte !== found[offset]);
  if (at >= 0) throw new Error(`${disagreement} at byte ${at}: ours gives ${expected[at]}, and yours ${found[at]}`);
  return expected.length;
}

/** Times a decoder of yours beside one of ours on the same inputs. Throws, before timing, if their outputs differ. */
export function compareDecoders<Input>({
  inputs,
  ours,
  yours,
  milliseconds = 1000,
}: DecoderRace<Input>): DecoderComparison {
  checkInteger('milliseconds', milliseconds, 1);
  const bytes = inputs.reduce((sum, input, index) => sum + checkAgreement(index, ours(input), yours(input)), 0);
  if (bytes === 0) throw new RangeError('nothing was decoded, so there is nothing to time');
  const jobs = [ours, yours].map((decode) => (): void => {
    for (const input of inputs) decode(input);
  });
  const [first, second] = timeInTurn(jobs, milliseconds).map((rate) => scaleRate(rate, bytes / 1e6));
  return { ours: first, yours: second, ratio: second.perSecond / first.perSecond };
}
