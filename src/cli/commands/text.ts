import type { Command } from 'commander';
import { decodeText } from '../../codec/text.js';
import { drawMontage } from '../../convert/montage.js';
import { toFrame } from '../../convert/picture.js';
import { valuesOf } from '../../devices/setting.js';
import { nativeDevice } from '../../devices/show.js';
import { DEFAULT_DEVICE, type DeviceName, FEATURED_DEVICES, findDevice } from '../../devices/table.js';
import type { Text } from '../../firmware/text/options.js';
import type { Font } from '../../model/font.js';
import { pixelPicture } from '../../model/picture.js';
import { readLimited } from '../../node/files.js';
import { present } from '../../scene/present.js';
import { READING_SETTINGS } from '../../scene/reading.js';
import type { Drawn } from '../../scene/scene.js';
import { ALL_SETTINGS, bearingOn, checkHonoured, onlyHonoured } from '../../scene/settings.js';
import { warningsOf } from '../../support/warnings.js';
import { addOutputFlags, type OutputFlags } from '../flags/output.js';
import * as parse from '../flags/parse.js';
import { addDeviceFlags, addReadingFlags, addScopes } from '../flags/settings.js';
import { naming } from '../io/errors.js';
import { draw, openFont, openSettings, settingFiles } from '../io/input.js';
import { examples, warner, warnUnused } from '../io/messages.js';
import { deliver, refuseOverwrite, refuseWriterFlags } from '../io/output.js';
import { preview } from '../io/preview.js';

interface TextFlags extends OutputFlags {
  readonly font?: string;
  readonly file?: string;
  readonly inputEncoding?: string;
  readonly codes?: number[];
}

function readText(argument: string | undefined, flags: TextFlags): Text {
  const { file, codes, inputEncoding } = flags;
  const given = [argument, file, codes].filter((source) => source !== undefined).length;
  if (given > 1 || (given === 0 && process.stdin.isTTY))
    throw new Error('give the text in one way: as an argument, by --file or --codes, or on standard input');
  const typed = codes ?? argument;
  if (typed !== undefined) {
    warnUnused(flags, { inputEncoding }, 'the text is not from a file or standard input');
    return typed;
  }
  const path = file ?? '-';
  const text = naming(path, () =>
    decodeText(
      readLimited(path),
      'text',
      'name its code page with --input-encoding, such as windows-1252',
      inputEncoding,
    ),
  );
  let end = text.length;
  // Zero padding and the DOS end-of-file mark are not text, and a last newline only ends the last line.
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text.slice(0, end).replace(/\r?\n$|\r$/, '');
}

/** One after the other on standard output, or side by side in a file. */
function deliverAll(devices: readonly DeviceName[], screens: readonly Drawn[], flags: TextFlags): void {
  if (flags.output === undefined) {
    refuseWriterFlags(flags);
    process.stdout.write(screens.map((drawn, index) => `${devices[index]}\n${preview(drawn, flags)}`).join('\n'));
    return;
  }
  const panels = screens.map((drawn, index) => ({
    title: devices[index],
    frame: toFrame(present(drawn, flags, warner(flags)), drawn.charRom),
  }));
  deliver({ picture: pixelPicture('frame', drawMontage(panels)) }, { ...flags, scale: undefined, look: undefined });
}

function chooseDevices(font: Font | undefined, flags: TextFlags): readonly DeviceName[] {
  if (flags.device !== 'all') return [findDevice(flags.device ?? (font && nativeDevice(font)) ?? DEFAULT_DEVICE).name];
  if (flags.vramIn !== undefined)
    throw new Error('--vram-in is the memory of one device, so it does not go with -d all');
  return FEATURED_DEVICES;
}

function run(argument: string | undefined, flags: TextFlags): void {
  refuseOverwrite(flags.output, flags.font, flags.file, ...settingFiles(flags));
  const font = flags.font === undefined ? undefined : openFont(flags.font, flags);
  // The device's own font can be given another encoding, but it is not read.
  const { encoding: _, ...reading } = valuesOf(READING_SETTINGS, flags);
  if (!font && (flags.from !== undefined || Object.keys(reading).length > 0))
    throw new Error('the flags for reading a font need one: --font FILE');
  const devices = chooseDevices(font, flags);
  checkHonoured(bearingOn(ALL_SETTINGS, 'text'), flags, devices);
  const given = openSettings(flags);
  const subject = { kind: 'text', text: readText(argument, flags), font } as const;
  const screens = devices.map((device) => {
    const settings = devices.length > 1 ? onlyHonoured(given, device, font !== undefined) : given;
    const drawn = draw({ device, subject, settings }, flags.vramIn);
    for (const { code, message } of warningsOf(drawn))
      warner(flags, code === 'no-effect' ? undefined : device)(code, message);
    return drawn;
  });
  if (screens.length === 1) deliver(screens[0], flags);
  else deliverAll(devices, screens, flags);
}

export function addText(program: Command): void {
  const command = program
    .command('text')
    .summary('draw text on a device')
    .description('Draw text on a device. The text is the argument, a file, a list of codes, or standard input.')
    .argument('[text]')
    .option('-f, --font <font>', "a file, or a name from `fbsim fonts` (default: the device's own)")
    .option('--file <file>', 'read the text from this file')
    .option('--input-encoding <name>', 'the code page of that text, if it is not UTF-8 or UTF-16')
    .option('--codes <codes>', "the font's own codes in hex, such as 41,e60a", parse.codes);
  addDeviceFlags(command, 'font', ', or "all"');
  addScopes(addOutputFlags(command), 'Text:', 'text');
  addReadingFlags(command, ['font'])
    .addHelpText(
      'after',
      examples('text "Hello, World!" -f gp32-gold -o hello.png', 'text Menu -d psion --style bold,underline --crop'),
    )
    .action(run);
}
