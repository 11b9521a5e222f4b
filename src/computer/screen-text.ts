import { SPACE } from '../../hw/opencomputers/cell-buffer.js';
import type { OcDevice } from '../firmware/opencomputers/device.js';

/** A line for each row, without spaces at its end or blank lines after the last. A wide character stands once. */
export function screenText(screen: OcDevice): string {
  const { columns, chars } = screen.capture();
  const lines: string[] = [];
  for (let start = 0; start < chars.length; start += columns) {
    const row = chars.subarray(start, start + columns);
    const isRightHalf = (at: number): boolean => at > 0 && row[at] === SPACE && screen.rom.isWide(row[at - 1]);
    lines.push(String.fromCodePoint(...row.filter((_, at) => !isRightHalf(at))).replace(/ +$/, ''));
  }
  while (lines.at(-1) === '') lines.pop();
  return lines.join('\n');
}
