// Many inputs into one folder, as a build step converts them.

import { mkdirSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import type { Dump } from '../../devices/dump.js';
import type { Content } from '../../formats/format.js';
import { FORMATS } from '../../formats/table.js';
import { fileIdentity } from '../../node/files.js';
import { plural } from '../../support/wording.js';
import type { OutputFlags } from '../flags/output.js';
import { naming } from '../io/errors.js';
import { open, settingFiles } from '../io/input.js';
import { BAD_INPUT, note, printError } from '../io/messages.js';
import { splitOutputName } from '../io/output-name.js';

/** The ending of every output's name, and the format where the ending alone does not say it. */
interface Target {
  readonly ending: string;
  readonly to?: string;
}

/** One input with `-o NAME.EXT` is most likely meant to become that file. */
export function isFolderMeant(output: string, inputs: readonly string[]): boolean {
  if (inputs.length > 1 || /[\\/]$/.test(output)) return true;
  return statSync(output, { throwIfNoEntry: false })?.isDirectory() ?? (output !== '-' && extname(output) === '');
}

/** `to` is a format's name or an extension, perhaps followed by .c, .h or .gz; or just c or h. */
function targetOf(to: string | undefined): Target {
  const dotted = `.${to?.replace(/^\./, '')}`;
  const { inner, isSource } = splitOutputName(dotted);
  const wrappers = dotted.slice(inner.length);
  const written = FORMATS.filter(({ writer, holdsMarks }) => writer || holdsMarks);
  const named = written.find(({ name }) => `.${name}` === inner);
  // A font without an extension of its own names its files itself.
  const bare = isSource || named?.kind === 'font' ? '' : '.bin';
  if (named) return { ending: (named.extensions[0] ?? bare) + wrappers, to: named.name };
  if (inner === '.dump' || inner === '.bin') return { ending: `.bin${wrappers}`, to: 'dump' };
  // A dot in an input's name, as in hero.idle.png, must not be taken to name a format.
  if (inner === '' && isSource) return { ending: dotted, to: 'c' };
  if (written.some(({ extensions }) => extensions.includes(inner))) return { ending: dotted };
  const choices = `${written.map(({ name }) => name).join(', ')} or dump`;
  throw new Error(to === undefined ? `-o FOLDER needs --to, with ${choices}` : `--to must be ${choices}; not "${to}"`);
}

/** Without its wrapper's extension and its own: font.bdf.gz gives font. */
function stemOf(input: string): string {
  const name = basename(input).replace(/(?<=.)\.gz$/i, '');
  const known = FORMATS.flatMap(({ extensions }) => extensions).flatMap((extension) => [
    `${extension}.h`,
    `${extension}.c`,
    extension,
  ]);
  const ending = known.find((extension) => name.toLowerCase().endsWith(extension)) ?? extname(name);
  return name.slice(0, name.length - ending.length) || name;
}

/** A bad file is reported, and the others are still converted. */
export function convertMany<Flags extends OutputFlags>(
  inputs: readonly string[],
  folder: string,
  flags: Flags,
  convert: (input: string, content: Content | Dump, output: string, flags: Flags) => void,
): void {
  if (folder === '-' || inputs.includes('-'))
    throw new Error('many files are converted by name, so "-" cannot be one of them');
  const { ending, to } = targetOf(flags.to);
  const kept = new Set([...inputs, ...settingFiles(flags)].flatMap((path) => (path && fileIdentity(path)) || []));
  mkdirSync(folder, { recursive: true });
  // In lower case, because some file systems tell no case apart.
  const sources = new Map<string, string>();
  const distinct = [...new Set(inputs)];
  let failed = 0;
  for (const [index, input] of distinct.entries()) {
    const output = join(folder, stemOf(input) + ending);
    const own = { ...flags, to, currentInput: input };
    if (process.stderr.isTTY) note(`${index + 1}/${distinct.length} ${input} -> ${output}`);
    try {
      const content = open(input, { ...own, currentInput: undefined });
      naming(input, () => {
        const earlier = sources.get(output.toLowerCase());
        if (earlier !== undefined) throw new Error(`${output} was already written from ${earlier}`);
        if (kept.has(fileIdentity(output) ?? '')) throw new Error(`${output} is an input, and will not be overwritten`);
        convert(input, content, output, own);
      });
      sources.set(output.toLowerCase(), input);
    } catch (error) {
      printError(error, flags);
      failed++;
    }
  }
  if (failed === 0) return;
  note(`fbsim: ${failed} of ${plural(distinct.length, 'file')} could not be converted`);
  process.exitCode = BAD_INPUT;
}
