import type { Command } from 'commander';
import { drawMontage } from '../../convert/montage.js';
import { toFrame } from '../../convert/picture.js';
import { valuesOf } from '../../devices/setting.js';
import { nativeDevice } from '../../devices/show.js';
import { DEFAULT_DEVICE, type DeviceName, FEATURED_DEVICES, findDevice } from '../../devices/table.js';
import type { Text } from '../../firmware/text/options.js';
import type { Font } from '../../model/font.js';
import { pixelPicture } from '../../model/picture.js';
import { present, presentAsText } from '../../scene/present.js';
import { READING_SETTINGS } from '../../scene/reading.js';
import { type Drawn, splitScene } from '../../scene/scene.js';
import { ALL_SETTINGS, bearingOn, checkHonoured, onlyHonoured } from '../../scene/settings.js';
import { warningsOf } from '../../support/warnings.js';
import { addOutputFlags, type OutputFlags } from '../flags/output.js';
import * as parse from '../flags/parse.js';
import { addDeviceFlags, addReadingFlags, addScopes } from '../flags/settings.js';
import { draw, openFont, openSettings, readTextFile, settingFiles } from '../io/input.js';
import { examples, warner, warnUnused } from '../io/messages.js';
import { deliver, refuseOverwrite, refuseWriterFlags, saveText } from '../io/output.js';
import { choosePictureTarget } from '../io/output-format.js';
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
  // A last newline only ends the last line.
  return readTextFile(file ?? '-', inputEncoding).replace(/\r?\n$|\r$/, '');
}

/** One after the other on standard output, or side by side in a file. */
function deliverAll(screens: readonly (Drawn & { readonly title: string })[], flags: TextFlags): void {
  if (flags.output === undefined) {
    refuseWriterFlags(flags);
    process.stdout.write(screens.map((drawn) => `${drawn.title}\n${preview(drawn, flags)}`).join('\n'));
    return;
  }
  if (flags.sizes && choosePictureTarget(flags.output, flags.to, screens[0].picture) === 'art') {
    const pages = screens.map((drawn) => `${drawn.title}\n${presentAsText(drawn, flags, warner(flags))}`);
    saveText(flags.output, pages.join('\n'));
    return;
  }
  const panels = screens.map((drawn) => ({
    title: drawn.title,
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
  const { encoding: _, size, crisp, hinting, ...reading } = valuesOf(READING_SETTINGS, flags);
  const hasUnused = Object.keys(reading).length > 0 || (!flags.fallback && (size ?? crisp ?? hinting) !== undefined);
  if (!font && (flags.from !== undefined || hasUnused))
    throw new Error('the flags for reading a font need one: --font FILE');
  if (flags.sizes) warnUnused(flags, { size: flags.size }, '--sizes gives them all');
  const devices = chooseDevices(font, flags);
  checkHonoured(bearingOn(ALL_SETTINGS, 'text'), flags, devices);
  const given = openSettings(flags);
  const subject = { kind: 'text', text: readText(argument, flags), font } as const;
  const scenes = devices.flatMap((device) => {
    const settings = devices.length > 1 ? onlyHonoured(given, device, font !== undefined) : given;
    return splitScene({ device, subject, settings });
  });
  const screens = scenes.map((scene) => {
    const { device, settings } = scene;
    const drawn = draw(scene, flags.vramIn);
    for (const { code, message } of warningsOf(drawn))
      warner(flags, code === 'no-effect' ? undefined : device)(code, message);
    return { ...drawn, title: settings.sizes ? `${device} ${settings.sizes.join(',')}` : device };
  });
  if (screens.length === 1) deliver(screens[0], flags);
  else deliverAll(screens, flags);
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
      examples(
        'text "Hello, World!" -f gp32-gold -o hello.png',
        'text Menu -d psion --style bold,underline --crop',
        'text Menu -d casio -f DejaVuSans.ttf --sizes 8-14',
      ),
    )
    .action(run);
}
