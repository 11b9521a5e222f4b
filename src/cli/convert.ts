import { basename } from 'node:path';
import type { Command } from 'commander';
import { type CodeRange, encodeFont } from '../convert/font.js';
import { encodeCharacterSet } from '../convert/set.js';
import type { Dump } from '../devices/dump.js';
import { DEVICES } from '../devices/table.js';
import type { Point } from '../firmware/text/options.js';
import { writeCArray } from '../formats/c-array.js';
import { decodeFile, expectPicture } from '../formats/decode.js';
import type { Content, Format } from '../formats/format.js';
import { findFormat } from '../formats/table.js';
import type { CharacterSet } from '../model/character-set.js';
import type { Encoded } from '../model/decoded.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { flagOf } from '../support/wording.js';
import { addInputFlags, chooseCharRom, open, warnUnusedReading } from './input.js';
import { examples, naming, note, warnUnused } from './messages.js';
import { addWriterFlags, deliver, deliverProgram, isDump, type OutputFlags, refuseOverwrite, save } from './output.js';
import { chooseFormat, choosePictureFormat } from './output-format.js';
import * as parse from './parse.js';
import { addPictureFlags, type PictureFlags, shootDump, shootPicture } from './shoot.js';

interface Flags extends PictureFlags, OutputFlags {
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
const PICTURE_FLAGS = ['device', 'fit', 'dither', 'keepPalette', 'slot', 'meta', 'charRom', 'background', 'depth'];

function convertFont(font: Font, output: string, flags: Flags): Encoded {
  const inner = output.replace(C_SOURCE, '');
  // A bare .c or .h holds the font in its own format, if that is a device's, and else as OKF.
  const embedded =
    inner !== output && !/\.\w+$/.test(inner) ? (findFormat(font.format)?.device ? font.format : 'okf') : undefined;
  const { name } = chooseFormat('font', inner, flags.to ?? embedded, (format) => format.name === font.format);
  const { range: ranges, chars, toEncoding: encoding, rle, smooth, color, shadowColor } = flags;
  const shadow = flags.shadow === true ? { x: 1, y: 1 } : flags.shadow;
  if (name === 'okf' && !shadow && font.shadowColor === undefined)
    warnUnused({ '--shadow-color': shadowColor }, 'the font has no shadow, and --shadow makes one');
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

function convertSet(set: CharacterSet, output: string, { to }: Flags): Encoded {
  const { name } = chooseFormat('set', output.replace(C_SOURCE, ''), to, () => false);
  const encoded = naming(output, () => encodeCharacterSet(set, name as 'set' | 'set-json'));
  if (name === 'set') {
    const { dataSize, bytesSaved } = decodeFile(encoded.bytes).header;
    note(`${output}: overlapping the strings saved ${bytesSaved} of ${Number(dataSize) + Number(bytesSaved)} bytes`);
  }
  return encoded;
}

/** Through a device if one is named or needed; else the picture keeps its own size and colours. */
function convertPicture(picture: Picture, output: string, flags: Flags): void {
  const format = (): Format => choosePictureFormat(output, flags.to, picture);
  const needsScreen = flags.fit || flags.keepPalette || flags.background || flags.depth;
  const dump = isDump(output, flags.to);
  const device = flags.device ?? (needsScreen && !dump ? format().device : undefined);
  if (device) {
    deliver(shootPicture(picture, { ...flags, device }), { ...flags, output, crop: !dump });
    return;
  }
  if (dump) throw new Error(`${output}: video memory belongs to a device; give --device`);
  if (needsScreen) throw new Error('--fit, --background, --depth and --keep-palette need a screen: give --device');
  if (flags.dither && flags.dither !== 'none' && format().writer?.takes === 'pixels')
    throw new Error(`${output} holds every colour, so --dither needs a screen: give --device`);
  if (picture.kind === 'pixels') warnUnused({ '--char-rom': flags.charRom }, 'the picture has no cells');
  deliver({ picture, charRom: chooseCharRom(flags.charRom, picture) }, { ...flags, output }, flags.dither);
}

function refuseStrayFlags(command: Command, content: Content | Dump): void {
  const kind = content.kind === 'font' || content.kind === 'set' ? content.kind : 'picture';
  const allowed: readonly string[] = { font: FONT_FLAGS, picture: PICTURE_FLAGS, set: [] }[kind];
  for (const option of command.options) {
    const name = option.attributeName();
    const isStray = [...FONT_FLAGS, ...PICTURE_FLAGS].includes(name) && !allowed.includes(name);
    if (isStray && command.getOptionValueSource(name) === 'cli')
      throw new Error(`${flagOf(name, command.getOptionValue(name))} does not apply when converting a ${kind}`);
  }
}

/** As it is, or in a C array if the name asks for one. */
function saveEmbeddable(output: string, { bytes, warnings }: Encoded): void {
  const arrayName = basename(output).replace(C_SOURCE, '');
  save(output, { bytes: C_SOURCE.test(output) ? writeCArray(bytes, arrayName) : bytes, warnings });
}

function run(input: string, output: string, flags: Flags, command: Command): void {
  refuseOverwrite(output, input, flags.set, flags.charRom);
  const content = open(input, flags);
  refuseStrayFlags(command, content);
  warnUnusedReading(input, content, flags);
  if (content.kind !== 'archive' && content.kind !== 'dump' && flags.device === undefined)
    warnUnused({ '--size WxH': flags.size?.screen, '--set': flags.set }, 'the file goes through no screen');
  if (content.kind === 'font') saveEmbeddable(output, convertFont(content, output, flags));
  else if (content.kind === 'set') saveEmbeddable(output, convertSet(content, output, flags));
  else if (content.kind === 'dump') deliver(shootDump(input, content, flags), { ...flags, output });
  else if (content.kind === 'archive' && content.text !== undefined) deliverProgram(content.text, output);
  else {
    const picture = naming(input, () => expectPicture(content));
    convertPicture(picture, output, flags);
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
    .option('--depth <bits>', 'OKF: 8 or 16; for a picture, the mode of the GP32', parse.integer)
    .option('--rle', 'OKF: run-length encode (the default, unless the input is a raw OKF)')
    .option('--no-rle', 'OKF: store raw pixels')
    .option('--color <color>', "OKF: the ink (default: the font's own, or white)")
    .option('--no-smooth', 'OKF: drop the alpha mask')
    .option('--shadow [x,y]', 'OKF: make a soft shadow at this offset, or at 1,1', parse.point)
    .option('--shadow-color <color>', 'OKF: of that shadow (default: black)')
    .optionsGroup('Pictures:')
    .option('-d, --device <name>', `as this device shows it: ${Object.keys(DEVICES).slice(0, 4).join(', ')} and so on`)
    .option('--background <color>', 'behind a picture that has clear parts')
    .option('--char-rom <font>', 'the 8x16 font in which cells become pixels');
  addInputFlags(addWriterFlags(addPictureFlags(command).optionsGroup('Output:')), ['font', 'picture'])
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
