// `os.time` and `os.date`, which tell the time in the game. The world is as old as the computer.
//
// Facts: the OSAPI and GameTimeFormatter classes of OpenComputers 1.8.3.

import type { Clock } from './clock.js';
import type { HostFunction } from './engine/interpreter.js';
import { toText } from './engine/values.js';

const TICKS_PER_HOUR = 1000;
/** Quirk: a world starts at 6:00 for `os.date`, but at 5:00 for `os.time`. */
const FIRST_HOUR = { date: 6, time: 5 } as const;
const DAY = 86_400_000;
/** Our limit. A date can be twelve times as long, and is made outside Lua's capped memory. */
const MAX_PATTERN_LENGTH = 2 ** 16;

const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%D',
  X: '%T',
};

type Fields = Record<'year' | 'month' | 'day' | 'hour' | 'min' | 'sec' | 'wday' | 'yday', number>;

function fieldsOf(seconds: number): Fields {
  const date = new Date(seconds * 1000);
  if (Number.isNaN(date.getTime())) throw new RangeError('time out of range');
  const year = date.getUTCFullYear();
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    min: date.getUTCMinutes(),
    sec: date.getUTCSeconds(),
    wday: date.getUTCDay() + 1,
    yday: Math.floor((date.getTime() - Date.UTC(year, 0)) / DAY) + 1,
  };
}

/** A letter that the mod does not know gives nothing. */
function format(pattern: string, fields: Fields): string {
  const { year, month, day, hour, min, sec, wday, yday } = fields;
  const digits = (value: number, count = 2): string => String(value).padStart(count, '0');
  const letters: Record<string, string> = {
    a: WEEKDAYS[wday - 1].slice(0, 3),
    A: WEEKDAYS[wday - 1],
    b: MONTHS[month - 1].slice(0, 3),
    B: MONTHS[month - 1],
    C: digits(Math.trunc(year / 100)),
    d: digits(day),
    e: String(day).padStart(2),
    H: digits(hour),
    I: digits(hour % 12 || 12),
    j: digits(yday, 3),
    m: digits(month),
    M: digits(min),
    n: '\n',
    p: hour < 12 ? 'AM' : 'PM',
    S: digits(sec),
    t: '\t',
    w: String(wday - 1),
    y: digits(year % 100),
    Y: digits(year, 4),
    '%': '%',
  };
  const expand = (text: string): string =>
    text.replace(/%(.)/gs, (_, letter: string) => letters[letter] ?? expand(ABBREVIATIONS[letter] ?? ''));
  return expand(pattern);
}

export function calendarFunctions(clock: Clock): Record<string, HostFunction> {
  const now = (firstHour: number): number => ((clock.ticks + firstHour * TICKS_PER_HOUR) * 3600) / TICKS_PER_HOUR;
  return {
    date([given, time]): [string | Fields] {
      const isText = typeof given === 'string' || given instanceof Uint8Array;
      const pattern = isText ? toText(given).replace(/^!/, '') : '%d/%m/%y %H:%M:%S';
      if (pattern.length > MAX_PATTERN_LENGTH) throw new RangeError('the format is too long');
      const fields = fieldsOf(typeof time === 'number' ? time : now(FIRST_HOUR.date));
      return [pattern === '*t' ? fields : format(pattern, fields)];
    },
    time([table]): [number] {
      if (!table) return [now(FIRST_HOUR.time)];
      const field = (name: keyof Fields, fallback?: number): number => {
        const value = (table as Partial<Fields>)[name] ?? fallback;
        if (value === undefined) throw new RangeError(`field '${name}' missing in date table`);
        return Number(value);
      };
      const midnight = Date.UTC(field('year'), field('month') - 1, field('day')) / 1000;
      return [midnight + field('hour', 12) * 3600 + field('min', 0) * 60 + field('sec', 0)];
    },
  };
}
