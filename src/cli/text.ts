import type { Command } from 'commander';
import { boundsOf, intersect } from '../../hw/raster/clip.js';
import { decodeText } from '../codec/text.js';
import { drawMontage } from '../convert/montage.js';
import { toFrame } from '../convert/picture.js';
import { nativeDevice } from '../devices/show.js';
import { type DeviceName, FOUR_MACHINES } from '../devices/table.js';
import { textWarnings } from '../devices/warnings.js';
import { optionsFor, type Text, type TextOptions } from '../firmware/text/options.js';
import { compareFrames } from '../golden/compare.js';
import type { Font } from '../model/font.js';
import { pixelPicture } from '../model/picture.js';
import { readLimited } from '../node/files.js';
import { changedArea } from '../view/paper.js';
import {
  addDeviceFlags,
  checkDeviceFlags,
  checkDeviceName,
  type DeviceFlags,
  finishDevice,
  prepareDevice,
} from './device-flags.js';
import { addInputFlags, chooseCharRom, openFont } from './input.js';
import { examples, naming, warn, warnUnused } from './messages.js';
import { addOutputFlags, deliver, type OutputFlags, refuseOverwrite, refuseWriterFlags } from './output.js';
import * as parse from './parse.js';
import { preview } from './preview.js';
import { develop, type Shot } from './shot.js';
import { addTextFlags, type TextFlags, textOptions } from './text-flags.js';

interface Flags extends DeviceFlags, OutputFlags, TextFlags {
  readonly font?: string;
  readonly file?: string;
  readonly inputEncoding?: string;
  readonly codes?: number[];
}

function readText(argument: string | undefined, { file, codes, inputEncoding }: Flags): Text {
  const given = [argument, file, codes].filter((source) => source !== undefined).length;
  if (given > 1 || (given === 0 && process.stdin.isTTY))
    throw new Error('give the text in one way: as an argument, by --file or --codes, or on standard input');
  const typed = codes ?? argument;
  if (typed !== undefined) {
    warnUnused({ '--input-encoding': inputEncoding }, 'the text is not from a file or standard input');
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

function draw(name: DeviceName, text: Text, options: TextOptions, flags: Flags): Shot {
  const charRom = name.startsWith('oc') ? chooseCharRom(flags.charRom, options.font ? undefined : text) : undefined;
  const device = prepareDevice(name, flags, charRom);
  const before = device.scanOut();
  const metrics = device.drawText(text, optionsFor(device.machine, options));
  const after = device.scanOut();
  for (const warning of textWarnings({ ...metrics, clipped: metrics.clipped && !options.clip }, device))
    warn(`${name}: ${warning}`);
  const shown = intersect(metrics.ink, options.clip ?? boundsOf(device));
  if (
    shown.width * shown.height > 0 &&
    !options.mode &&
    !options.plane &&
    options.opacity === undefined &&
    compareFrames(after, before, { maxChannelStep: 8 }).equal
  ) {
    warn(`${name}: the text has the colour of its background; try --color or --background`);
  }
  finishDevice(device, flags);
  return { picture: device.capture(), device, charRom, drawn: () => changedArea(after, before) };
}

function warnUnusedShadow(font: Font | undefined, flags: Flags): void {
  if (flags.shadow || (font?.shadowColor !== undefined && flags.mask)) return;
  warnUnused(
    {
      '--shadow-offset': flags.shadowOffset,
      '--shadow-opacity': flags.shadowOpacity,
      '--shadow-effect': flags.shadowEffect,
      '--shadow-color': flags.shadowColor,
    },
    'the text is drawn without a shadow',
  );
}

/** One after the other on standard output, or as one sheet in a file. */
function deliverAll(devices: readonly DeviceName[], shots: readonly Shot[], flags: Flags): void {
  const { output, to, slot, meta } = flags;
  if (output === undefined) {
    refuseWriterFlags(flags);
    process.stdout.write(shots.map((shot, index) => `${devices[index]}\n${preview(shot, flags)}`).join('\n'));
    return;
  }
  const panels = shots.map((shot, index) => ({
    title: devices[index],
    frame: toFrame(develop(shot, flags), shot.charRom),
  }));
  deliver({ picture: pixelPicture('frame', drawMontage(panels)) }, { output, to, slot, meta });
}

function run(argument: string | undefined, flags: Flags): void {
  refuseOverwrite(flags.output, flags.font, flags.file, flags.set, flags.charRom);
  const font = flags.font === undefined ? undefined : openFont(flags.font, flags);
  const { from, item, ignoreChecksum, size, crisp, grid, padding, border, first, proportional } = flags;
  const reading = [from, item, ignoreChecksum, size?.font, crisp, grid, padding, border, first, proportional];
  if (!font && reading.some((flag) => flag !== undefined))
    throw new Error('the flags for reading a font need one: --font FILE');
  const devices =
    flags.device === 'all' ? FOUR_MACHINES : [checkDeviceName(flags.device ?? (font && nativeDevice(font)) ?? 'gp32')];
  checkDeviceFlags(flags, devices);
  const options = { ...textOptions(flags, devices), font };
  warnUnusedShadow(font, flags);
  const text = readText(argument, flags);
  // Cells have no styles, so on the sheet of all machines that screen shows the text plain.
  const plain = { ...options, style: undefined, encoding: undefined };
  const shots = devices.map((name) =>
    draw(name, text, devices.length > 1 && name === 'oc' && !font ? plain : options, flags),
  );
  if (shots.length === 1) deliver(shots[0], flags);
  else deliverAll(devices, shots, flags);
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
  addDeviceFlags(command, `a name from \`fbsim devices\`, or "all" (default: the font's own, else gp32)`);
  addInputFlags(addTextFlags(addOutputFlags(command)), ['font'])
    .addHelpText(
      'after',
      examples('text "Hello, World!" -f gp32-gold -o hello.png', 'text Menu -d psion --style bold,underline --crop'),
    )
    .action(run);
}
