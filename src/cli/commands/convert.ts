import type { Command } from 'commander';
import { encodeCharacterSet } from '../../convert/set.js';
import type { Dump } from '../../devices/dump.js';
import { decodeFile, expectPicture } from '../../formats/decode.js';
import type { Content } from '../../formats/format.js';
import type { CharacterSet } from '../../model/character-set.js';
import type { Encoded } from '../../model/decoded.js';
import type { Font } from '../../model/font.js';
import { flagOf } from '../../support/wording.js';
import { addWriterFlags } from '../flags/output.js';
import * as parse from '../flags/parse.js';
import { addReadingFlags, screenFlags } from '../flags/settings.js';
import { naming } from '../io/errors.js';
import { drawFile, open, settingFiles } from '../io/input.js';
import { examples, note, warnUnused } from '../io/messages.js';
import { deliver, deliverProgram, refuseOverwrite, save } from '../io/output.js';
import { chooseFormat } from '../io/output-format.js';
import { formatAskedFor } from '../io/output-name.js';
import { addFontFlags, convertFont, FONT_FLAGS, type FontFlags, isFontOutput, saveFiles } from './convert-font.js';
import { convertMany, isFolderMeant } from './convert-many.js';
import { addPictureFlags, convertPicture, PICTURE_FLAGS, type PictureFlags } from './convert-picture.js';

type ConvertFlags = FontFlags & PictureFlags;

function convertSet(set: CharacterSet, output: string, { to }: ConvertFlags): Encoded {
  const { name, remark } = chooseFormat('set', output, formatAskedFor(output, to, 'set'), () => false);
  const encoded = naming(output, () => encodeCharacterSet(set, name as 'set' | 'set-json'));
  if (remark) note(`${output}: ${remark(decodeFile(encoded.bytes).header)}`);
  return encoded;
}

function refuseStrayFlags(command: Command, content: Content | Dump): void {
  const kind = content.kind === 'font' || content.kind === 'set' ? content.kind : 'picture';
  const allowed: readonly string[] = { font: FONT_FLAGS, picture: PICTURE_FLAGS, set: [] }[kind];
  for (const option of command.options) {
    const name = option.attributeName();
    const isStray =
      [...FONT_FLAGS, ...PICTURE_FLAGS].includes(name) && !allowed.includes(name) && !(name in screenFlags({}));
    if (isStray && command.getOptionValueSource(name) === 'cli')
      throw new Error(`${flagOf(name, command.getOptionValue(name))} does not apply when converting a ${kind}`);
  }
}

function saveFont(input: string, font: Font, output: string, flags: ConvertFlags): void {
  const inputs = [input, ...settingFiles(flags), ...(flags.charsFrom ?? [])];
  refuseOverwrite(output, ...inputs);
  const { files, ...encoded } = convertFont(font, output, flags);
  if (files) saveFiles(output, { ...encoded, files }, inputs, flags);
  else save(output, encoded, flags);
}

function convert(input: string, content: Content | Dump, output: string, flags: ConvertFlags, command: Command): void {
  refuseStrayFlags(command, content);
  if (content.kind !== 'archive' && content.kind !== 'dump' && flags.device === undefined)
    warnUnused(flags, screenFlags(flags), 'the file goes through no screen');
  if (content.kind === 'font') saveFont(input, content, output, flags);
  else if (content.kind === 'set') save(output, convertSet(content, output, flags), flags);
  else if (content.kind === 'dump') deliver(drawFile(input, content, flags), { ...flags, output });
  else if (content.kind === 'archive' && content.text !== undefined) deliverProgram(content.text, output);
  else {
    const picture = naming(input, () => expectPicture(content));
    convertPicture(input, picture, output, flags);
  }
}

function run(files: string[], { output: given, ...flags }: ConvertFlags, command: Command): void {
  if (given !== undefined && isFolderMeant(given, files)) {
    convertMany(files, given, { ...flags, prefersFont: isFontOutput('', flags.to) }, (input, content, output, own) =>
      convert(input, content, output, own, command),
    );
    return;
  }
  const [input, output = given, extra] = files;
  if (output === undefined) throw new Error('give the output after the input, or a folder with -o');
  if (extra !== undefined)
    throw new Error(
      'to convert several files, give -o FOLDER and --to FORMAT. Put quotes around a name that has spaces.',
    );
  refuseOverwrite(output, input, ...settingFiles(flags));
  convert(input, open(input, { ...flags, prefersFont: isFontOutput(output, flags.to) }), output, flags, command);
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .summary('convert a font, a picture or a character set')
    .description(
      'Convert a font, a picture or a character set. An output that ends in .c or .h, such as font.okf.h, is a C array.',
    )
    .usage('[options] <input> <output>\n       fbsim convert [options] <input...> -o <folder> --to <format>')
    .argument(
      '<file...>',
      'inputs, each a file or a name from `fbsim fonts`; then the output, unless -o gives it',
      parse.paths,
    )
    .option(
      '-o, --output <folder>',
      'convert every input into this folder; --to may end in .h or .c, as sprite.h does',
      parse.path,
    );
  addReadingFlags(addWriterFlags(addPictureFlags(addFontFlags(command))), ['font', 'picture'])
    .addHelpText(
      'after',
      examples(
        'convert DejaVuSans.ttf out.okf --size 14',
        'convert DejaVuSans.ttf font.png --to gint --size 10 --chars-from strings.txt',
        'convert photo.png photo.ogf --fit',
        'convert icon.pic icon.png',
        'convert hero.png hero.h --depth 8',
        'convert art/*.png -o build --to sprite.h',
      ),
    )
    .action(run);
}
