import type { Writer } from '../formats/format.js';
import { checkFormat, FORMATS } from '../formats/table.js';

/** The writer of a format. An option that it would ignore is an error. */
export function chooseWriter<Takes extends Writer['takes']>(
  name: string,
  takes: readonly Takes[],
  options: object,
  general: readonly string[],
): Writer & { takes: Takes } {
  const choices = FORMATS.filter(({ writer }) => takes.includes(writer?.takes as Takes));
  const format = checkFormat(name, choices);
  for (const [option, value] of Object.entries(options)) {
    const heeds = ({ writeOptions }: typeof format): boolean =>
      Boolean(writeOptions?.some((known) => known === option));
    if (value === undefined || general.includes(option) || heeds(format)) continue;
    const others = (choices.some(heeds) ? choices : FORMATS).filter(heeds).map((other) => other.name);
    throw new RangeError(
      others.length > 0
        ? `${option} applies when writing ${others.join(' or ')}, not ${name}`
        : `"${option}" is not an option for writing ${name}`,
    );
  }
  return format.writer as Writer & { takes: Takes };
}
