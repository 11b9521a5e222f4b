// The frames of a picture, and their timing.

import type { Picture } from './picture.js';

export type Timing = Pick<Picture, 'frameTime' | 'frameTimes' | 'plays'>;

/** The fields of an animation whose frames stay for these milliseconds. */
export function timed(times: readonly number[]): Timing {
  if (times.every((time) => time === times[0])) return { frameTime: times[0] };
  return { frameTime: Math.round(times.reduce((sum, time) => sum + time) / times.length), frameTimes: times };
}

/** For a picture that is made from another, frame for frame. */
export function timingOf({ frameTime, frameTimes, plays }: Timing): Timing {
  return { frameTime, frameTimes, plays };
}

/** How long each frame stays, if the picture is an animation. */
export function frameTimesOf({ frames, frameTime, frameTimes }: Picture): readonly number[] | undefined {
  if (frameTime === undefined) return undefined;
  return Array.from({ length: frames?.length ?? 1 }, (_, index) => frameTimes?.[index] ?? frameTime);
}
