import type { Command } from 'commander';
import { summarise } from '../../convert/describe.js';
import { nativeDevice } from '../../devices/show.js';
import { findFormat } from '../../formats/table.js';
import { type CharacterSet, SetIndex, SPELLINGS } from '../../model/character-set.js';
import type { Header, Item } from '../../model/decoded.js';
import { DecodeError } from '../../support/errors.js';
import { type Warned, warned, warningsOf } from '../../support/warnings.js';
import { hex } from '../../support/wording.js';
import { addReadingFlags, type Flags } from '../flags/settings.js';
import { explainError, withFlags } from '../io/errors.js';
import { inspect } from '../io/input.js';
import { BAD_INPUT, examples, printError, printJson, printLines, tabulate, warnOf } from '../io/messages.js';

interface Report extends Warned {
  readonly file: string;
  readonly kind: string;
  readonly format: string;
  readonly device: string | null;
  readonly summary: Header;
  readonly header: Header;
  readonly items: readonly Item[];
}

function listCharacters(set: CharacterSet): Item[] {
  const index = SetIndex.of(set);
  return set.characters.map(({ code, ...character }) => {
    const spellings = SPELLINGS.flatMap((spelling) =>
      character[spelling] ? [`${spelling} ${JSON.stringify(character[spelling])}`] : [],
    );
    const shown = character.sequence ? [`shows ${JSON.stringify(index.decode(character.sequence, 'unicode'))}`] : [];
    return { name: hex(code, 4), type: 'character', description: [...shown, ...spellings].join(', ') };
  });
}

function examine(file: string, flags: Flags): Report {
  const content = inspect(file, { ...flags, prefersFont: true });
  if (content.kind === 'dump') {
    return {
      file,
      kind: 'dump',
      format: 'dump',
      device: content.device ?? null,
      summary: { bytes: content.bytes.length },
      header: {},
      items: [],
      warnings: [],
    };
  }
  const { kind, format, header } = content;
  if (flags.strict) warnOf(flags, warningsOf(content), file);
  const details = warningsOf(content).map(({ code, message }) => ({ code, message: withFlags(message, flags) }));
  const items = content.kind === 'set' ? listCharacters(content) : (content.items ?? []);
  return {
    file,
    kind: kind === 'pixels' || kind === 'cells' ? 'picture' : kind,
    format,
    device: nativeDevice(content) ?? null,
    summary: summarise(content),
    header,
    items,
    ...warned(details),
  };
}

function describe({ file, kind, format, device, summary, header, items, warnings }: Report): string[] {
  const section = (title: string, rows: (string | number)[][]): string[] =>
    rows.length > 0 ? [`  ${title}`, ...tabulate(rows, '    ')] : [];
  return [
    `${file}: ${kind === 'dump' ? 'a dump of video memory, by its length' : `${findFormat(format)?.description} (${format})`}`,
    ...tabulate([...(device ? [['device', device]] : []), ...Object.entries(summary)], '  '),
    ...section('header', Object.entries(header)),
    ...section(
      'items',
      items.map(({ name, type, description }, index) =>
        kind === 'set' ? [name, description] : [index, name, type, description],
      ),
    ),
    ...section(
      'warnings',
      warnings.map((warning) => [warning]),
    ),
  ];
}

/** A bad file is reported, and the others are still read. */
function run(files: string[], flags: Flags): void {
  const reports = files.map((file, index) => {
    try {
      const report = examine(file, flags);
      if (!flags.json) printLines([...(index > 0 ? [''] : []), ...describe(report)]);
      return report;
    } catch (error) {
      printError(error, flags);
      process.exitCode = BAD_INPUT;
      const { cause } = error as Error;
      const { code = null, format = null, offset = null } = cause instanceof DecodeError ? cause : {};
      return { file, error: { code, format, offset, message: explainError(cause ?? error, flags) } };
    }
  });
  if (flags.json) printJson(reports);
}

export function addInfo(program: Command): void {
  const command = program
    .command('info')
    .description('say what files are, with their header fields, items and warnings')
    .argument('<file...>')
    .option('--json', 'print a list with an object for each file');
  addReadingFlags(command, ['font', 'picture'])
    .addHelpText('after', examples('info font.okf picture.pic --json'))
    .action(run);
}
