import type { Command } from 'commander';
import { warnOfItems } from '../../convert/losses.js';
import { toFrame } from '../../convert/picture.js';
import { inScope, isGiven, type Setting } from '../../devices/setting.js';
import { createDevice, type DeviceName, FEATURED_DEVICES, findDevice } from '../../devices/table.js';
import type { Format } from '../../formats/format.js';
import type { Font } from '../../model/font.js';
import { fitPicture, type Picture, pixelPicture } from '../../model/picture.js';
import { ALL_SETTINGS, BACKGROUND, type Settings, TINT } from '../../scene/settings.js';
import { type OutputFlags, WRITER_FLAGS } from '../flags/output.js';
import { addSettings } from '../flags/settings.js';
import { charRomOf, drawFile } from '../io/input.js';
import { warner, warnUnused } from '../io/messages.js';
import { deliver } from '../io/output.js';
import { choosePictureTarget } from '../io/output-format.js';

export type PictureFlags = OutputFlags & Pick<Settings, 'dither'>;

/** Those of a screen, which a picture may go through. */
const SCREEN_SETTINGS = [BACKGROUND, ...inScope(ALL_SETTINGS, 'picture', 'device').filter((each) => each !== TINT)];
export const PICTURE_FLAGS = ['device', ...WRITER_FLAGS, ...SCREEN_SETTINGS.map(({ name }) => name)];

/** The settings that the target cannot heed without a screen. Cells become pixels in a font without one. */
function needingScreen(format: Format | undefined, flags: PictureFlags): Setting[] {
  const heeded: string[] = ['dither', ...(format?.writeOptions ?? [])];
  // Fitting needs only the screen's size, and a machine's format for pixels then keeps their transparency.
  if (format?.device && format.writer?.takes === 'pixels') heeded.push('fit');
  return SCREEN_SETTINGS.filter(
    (each) => isGiven(each, flags) && !heeded.includes(each.name) && each.value.type !== 'file' && !each.flag,
  );
}

function fitted(picture: Picture, { device }: Format, charRom: Font | undefined): Picture {
  const pixels = picture.kind === 'pixels' ? picture : pixelPicture(picture.format, toFrame(picture, charRom));
  return { ...fitPicture(pixels, createDevice(device as DeviceName)), frames: picture.frames } as Picture;
}

/** Through a device if one is named or needed; else the picture keeps its own size and colours. */
export function convertPicture(input: string, picture: Picture, output: string, flags: PictureFlags): void {
  const machine = flags.device === undefined ? undefined : findDevice(flags.device).machine;
  const target = choosePictureTarget(output, flags.to, picture, { machine });
  const format = typeof target === 'object' ? target : undefined;
  if (flags.item === undefined) warnOfItems(picture, warner(flags, input));
  const [forScreen] = needingScreen(format, flags);
  const device = flags.device ?? (forScreen && format?.device);
  if (device) {
    const drawn = drawFile(input, picture, { ...flags, device });
    // What the screen shows may be cells where the picture was pixels, and so suit another format of the same extension.
    const shown = choosePictureTarget(output, flags.to, drawn.picture, { machine });
    deliver(drawn, { ...flags, output, crop: target !== 'dump' }, { converts: true, target: machine ? shown : target });
    return;
  }
  if (target === 'dump')
    throw new Error(`${output}: video memory belongs to a device; give --device, or --to for a sprite`);
  if (forScreen) throw new Error(`\`${forScreen.name}\` needs a screen: give --device`);
  const { writer } = format ?? {};
  if (flags.dither && flags.dither !== 'none' && (!writer || (writer.takes === 'pixels' && !writer.fewColors)))
    throw new Error(
      `${output} ${writer ? 'holds every colour' : 'is text art'}, so --dither needs a screen: give --device`,
    );
  if (picture.kind === 'pixels') warnUnused(flags, { charRom: flags.charRom }, 'the picture has no cells');
  const charRom = charRomOf(picture, flags);
  const sized = flags.fit && format ? fitted(picture, format, charRom) : picture;
  deliver({ picture: sized, charRom }, { ...flags, output }, { converts: true, target });
}

export function addPictureFlags(command: Command): Command {
  command
    .optionsGroup('Pictures:')
    .option('-d, --device <name>', `as this device shows it: ${FEATURED_DEVICES.join(', ')} and so on`);
  return addSettings(command, 'Pictures:', SCREEN_SETTINGS);
}
