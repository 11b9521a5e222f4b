import { basename } from 'node:path';
import type { Command } from 'commander';
import { type CodeRange, encodeFont } from '../../convert/font.js';
import { encodeCharacterSet } from '../../convert/set.js';
import type { Dump } from '../../devices/dump.js';
import { inScope, isGiven } from '../../devices/setting.js';
import { FEATURED_DEVICES } from '../../devices/table.js';
import type { Point } from '../../firmware/text/options.js';
import { writeCArray } from '../../formats/c-array.js';
import { decodeFile, expectPicture } from '../../formats/decode.js';
import type { Content, Format } from '../../formats/format.js';
import { findFormat, writableFormats } from '../../formats/table.js';
import type { CharacterSet } from '../../model/character-set.js';
import type { Encoded } from '../../model/decoded.js';
import type { Font } from '../../model/font.js';
import type { Picture } from '../../model/picture.js';
import { ALL_SETTINGS, BACKGROUND, type Settings, TINT } from '../../scene/settings.js';
import { flagOf } from '../../support/wording.js';
import { addWriterFlags, type OutputFlags } from '../flags/output.js';
import * as parse from '../flags/parse.js';
import { addReadingFlags, addSettings, screenFlags } from '../flags/settings.js';
import { naming } from '../io/errors.js';
import { charRomOf, drawFile, open, settingFiles } from '../io/input.js';
import { examples, note, warnUnused } from '../io/messages.js';
import { deliver, deliverProgram, isDump, refuseOverwrite, save } from '../io/output.js';
import { chooseFormat, choosePictureFormat } from '../io/output-format.js';

interface ConvertFlags extends OutputFlags, Pick<Settings, 'color' | 'dither'> {
  readonly depth?: number;
  readonly range?: CodeRange[];
  readonly chars?: string;
  readonly toEncoding?: string;
  readonly rle?: boolean;
  readonly smooth?: boolean;
  readonly shadow?: Point | true;
  readonly shadowColor?: string;
}

const C_SOURCE = /\.[ch]$/i;
const FONT_FLAGS = ['range', 'chars', 'toEncoding', 'rle', 'smooth', 'shadow', 'shadowColor', 'color', 'depth'];
/** Those of a screen, which a picture may go through. */
const SCREEN_SETTINGS = [BACKGROUND, ...inScope(ALL_SETTINGS, 'picture', 'device').filter((each) => each !== TINT)];
const PICTURE_FLAGS = ['device', 'slot', 'meta', ...SCREEN_SETTINGS.map(({ name }) => name)];

/** A bare .c or .h holds the font in its own format if that is a device's, and else in the first such. */
function formatToEmbed(font: Font): string | undefined {
  return [findFormat(font.format), ...writableFormats('font')].find((format) => format?.device)?.name;
}

function convertFont(font: Font, output: string, flags: ConvertFlags): Encoded {
  const inner = output.replace(C_SOURCE, '');
  const embedded = inner !== output && !/\.\w+$/.test(inner) ? formatToEmbed(font) : undefined;
  const { name, writeOptions } = chooseFormat(
    'font',
    inner,
    flags.to ?? embedded,
    (format) => format.name === font.format,
  );
  const { range: ranges, chars, toEncoding: encoding, rle, smooth, color, shadowColor } = flags;
  const shadow = flags.shadow === true ? { x: 1, y: 1 } : flags.shadow;
  if (writeOptions?.includes('shadow') && !shadow && font.shadowColor === undefined)
    warnUnused(flags, { shadowColor }, 'the font has no shadow, and --shadow makes one');
  return naming(output, () =>
    encodeFont(font, name, {
      ranges,
      chars,
      encoding,
      rle,
      color,
      shadow,
      shadowColor,
      depth: flags.depth as 8 | 16,
      smooth: smooth ? undefined : false,
    }),
  );
}

function convertSet(set: CharacterSet, output: string, { to }: ConvertFlags): Encoded {
  const { name, remark } = chooseFormat('set', output.replace(C_SOURCE, ''), to, () => false);
  const encoded = naming(output, () => encodeCharacterSet(set, name as 'set' | 'set-json'));
  if (remark) note(`${output}: ${remark(decodeFile(encoded.bytes).header)}`);
  return encoded;
}

/** Through a device if one is named or needed; else the picture keeps its own size and colours. */
function convertPicture(input: string, picture: Picture, output: string, flags: ConvertFlags): void {
  const format = (): Format => choosePictureFormat(output, flags.to, picture);
  // Any format can be dithered, and cells become pixels in a font, without a screen.
  const [forScreen] = SCREEN_SETTINGS.filter(
    (each) => isGiven(each, flags) && each.name !== 'dither' && each.value.type !== 'file' && !each.flag,
  );
  const dump = isDump(output, flags.to);
  const device = flags.device ?? (forScreen && !dump ? format().device : undefined);
  if (device) {
    deliver(drawFile(input, picture, { ...flags, device }), { ...flags, output, crop: !dump });
    return;
  }
  if (dump) throw new Error(`${output}: video memory belongs to a device; give --device`);
  if (forScreen) throw new Error(`\`${forScreen.name}\` needs a screen: give --device`);
  if (flags.dither && flags.dither !== 'none' && format().writer?.takes === 'pixels')
    throw new Error(`${output} holds every colour, so --dither needs a screen: give --device`);
  if (picture.kind === 'pixels') warnUnused(flags, { charRom: flags.charRom }, 'the picture has no cells');
  deliver({ picture, charRom: charRomOf(picture, flags) }, { ...flags, output }, flags.dither);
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

/** As it is, or in a C array if the name asks for one. */
function saveEmbeddable(output: string, encoded: Encoded, flags: ConvertFlags): void {
  const arrayName = basename(output).replace(C_SOURCE, '');
  save(output, C_SOURCE.test(output) ? { ...encoded, bytes: writeCArray(encoded.bytes, arrayName) } : encoded, flags);
}

function run(input: string, output: string, flags: ConvertFlags, command: Command): void {
  refuseOverwrite(output, input, ...settingFiles(flags));
  const content = open(input, flags);
  refuseStrayFlags(command, content);
  if (content.kind !== 'archive' && content.kind !== 'dump' && flags.device === undefined)
    warnUnused(flags, screenFlags(flags), 'the file goes through no screen');
  if (content.kind === 'font') saveEmbeddable(output, convertFont(content, output, flags), flags);
  else if (content.kind === 'set') saveEmbeddable(output, convertSet(content, output, flags), flags);
  else if (content.kind === 'dump') deliver(drawFile(input, content, flags), { ...flags, output });
  else if (content.kind === 'archive' && content.text !== undefined) deliverProgram(content.text, output);
  else {
    const picture = naming(input, () => expectPicture(content));
    convertPicture(input, picture, output, flags);
  }
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .summary('convert a font, a picture or a character set')
    .description(
      'Convert a font, a picture or a character set. An output that ends in .c or .h, such as font.okf.h, is a C array.',
    )
    .argument('<input>', 'a file, or a name from `fbsim fonts`')
    .argument('<output>', 'its extension picks the format', parse.path)
    .optionsGroup('Fonts:')
    .option('--range <ranges>', 'keep these codes, in hex: 20-7e,a0-ff', parse.ranges)
    .option('--chars <text>', 'keep these characters')
    .option('--to-encoding <name>', "the character set to write (default: the format's own)")
    .option('--depth <bits>', "OKF: 8 or 16; for a picture, the screen's bits a pixel", parse.integer)
    .option('--rle', 'OKF: run-length encode (the default, unless the input is a raw OKF)')
    .option('--no-rle', 'OKF: store raw pixels')
    .option('--color <color>', "OKF: the ink (default: the font's own, or white)")
    .option('--no-smooth', 'OKF: drop the alpha mask')
    .option('--shadow [x,y]', 'OKF: make a soft shadow at this offset, or at 1,1', parse.point)
    .option('--shadow-color <color>', 'OKF: of that shadow (default: black)')
    .optionsGroup('Pictures:')
    .option('-d, --device <name>', `as this device shows it: ${FEATURED_DEVICES.join(', ')} and so on`);
  addSettings(command, 'Pictures:', SCREEN_SETTINGS);
  addReadingFlags(addWriterFlags(command), ['font', 'picture'])
    .addHelpText(
      'after',
      examples(
        'convert DejaVuSans.ttf out.okf --size 14',
        'convert photo.png photo.ogf --fit',
        'convert icon.pic icon.png',
      ),
    )
    .action(run);
}
