// Compares all that two files hold: each frame with its timing, and each item.

import { frameTimesOf } from '../../model/animation.js';
import type { Picture } from '../../model/picture.js';
import { plural } from '../../support/wording.js';
import { openOneOf } from '../io/input.js';
import { warnOf } from '../io/messages.js';
import { alike, compareSides, type Difference, type DiffFlags, type Side, sideOf, sideOfFrame } from './diff-pair.js';

/** A verdict, and the two pictures that show it. */
export interface Finding {
  readonly difference: Difference;
  readonly expected: Side;
  readonly actual: Side;
}

function compareOne(first: Side, second: Side, flags: DiffFlags): Finding {
  const [expected, actual] = alike(first, second, flags);
  return { expected, actual, difference: compareSides(expected, actual, flags) };
}

function failing(finding: Finding, message: string, frame?: number): Finding {
  return { ...finding, difference: { ...finding.difference, equal: false, message, frame } };
}

/** People count frames from 1, but `info` and --item count from 0. */
const asItem = (index: number): string => `(--item ${index})`;

function compareTiming(finding: Finding, expected: Picture, actual: Picture): Finding {
  const wanted = frameTimesOf(expected);
  const got = frameTimesOf(actual);
  const index = (wanted ?? got)?.findIndex((_, at) => wanted?.[at] !== got?.[at]) ?? -1;
  const time = (times: typeof got): string => (times ? `${times[index]} ms` : 'no time');
  const plays = ({ plays }: Picture): string => (plays === undefined ? 'for ever' : plural(plays, 'time'));
  if (index >= 0)
    return failing(
      finding,
      `The timing of frame ${index + 1} ${asItem(index)} differs: expected ${time(wanted)}, got ${time(got)}.`,
      index + 1,
    );
  if (expected.plays === actual.plays) return finding;
  return failing(finding, `The frames are equal, but should play ${plays(expected)}, and play ${plays(actual)}.`);
}

function compareFrames(expected: Side, actual: Side, flags: DiffFlags): Finding {
  const wanted = expected.picture.frames ?? [expected.picture];
  const got = actual.picture.frames ?? [actual.picture];
  let furthest = compareOne(expected, actual, flags);
  if (flags.item !== undefined || wanted.length + got.length === 2) return furthest;
  const shared = Math.min(wanted.length, got.length);
  for (let index = 0; index < shared; index++) {
    const finding = compareOne(sideOfFrame(expected, wanted[index]), sideOfFrame(actual, got[index]), flags);
    const { equal, message, differentPixels } = finding.difference;
    if (!equal)
      return failing(finding, `In frame ${index + 1} of ${wanted.length} ${asItem(index)}: ${message}`, index + 1);
    if (differentPixels > furthest.difference.differentPixels) furthest = finding;
  }
  if (wanted.length === got.length) return compareTiming(furthest, expected.picture, actual.picture);
  const counts = `expected ${plural(wanted.length, 'frame')}, got ${got.length}`;
  return failing(
    furthest,
    `Frame ${shared + 1} ${asItem(shared)} is ${got.length > shared ? 'extra' : 'missing'}: ${counts}.`,
    shared + 1,
  );
}

/** What is wrong with one of several items, which may be a program. */
function compareItem(expectedPath: string, actualPath: string, flags: DiffFlags, whole: Finding): Finding {
  const [expected, actual] = [expectedPath, actualPath].map((path) => openOneOf(path, flags));
  if (expected.kind !== 'archive' || actual.kind !== 'archive' || (expected.picture && actual.picture))
    return compareOne(sideOf(expectedPath, expected, flags), sideOf(actualPath, actual, flags), flags);
  const isEqual = expected.text === actual.text && expected.picture === actual.picture;
  return isEqual ? whole : failing(whole, 'the contents differ.');
}

export function compareFiles(expected: Side, actual: Side, flags: DiffFlags): Finding {
  const whole = compareFrames(expected, actual, flags);
  const [wanted, got] = [expected, actual].map(({ picture }) => (picture.frames ? 1 : (picture.items?.length ?? 1)));
  if (!whole.difference.equal || flags.item !== undefined || wanted + got <= 2) return whole;
  if (expected.picture.format !== actual.picture.format) {
    const message = `only the first picture of its ${Math.max(wanted, got)} items was compared; \`item\` picks another`;
    // Two items may be the planes of one picture.
    const { path, picture } = wanted > got ? expected : actual;
    if (Math.max(wanted, got) > Number(picture.header.planes ?? 1)) warnOf(flags, [{ code: 'skipped', message }], path);
    return whole;
  }
  if (wanted !== got)
    return failing(whole, `The first pictures are equal, but expected ${plural(wanted, 'item')}, got ${got}.`);
  for (let item = 0; item < wanted; item++) {
    const finding = compareItem(expected.path, actual.path, { ...flags, item }, whole);
    if (!finding.difference.equal) return failing(finding, `In item ${item}: ${finding.difference.message}`);
  }
  return whole;
}
