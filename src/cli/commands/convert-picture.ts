import type { Command } from 'commander';
import { inScope, isGiven } from '../../devices/setting.js';
import { FEATURED_DEVICES } from '../../devices/table.js';
import type { Format } from '../../formats/format.js';
import type { Picture } from '../../model/picture.js';
import { ALL_SETTINGS, BACKGROUND, type Settings, TINT } from '../../scene/settings.js';
import type { OutputFlags } from '../flags/output.js';
import { addSettings } from '../flags/settings.js';
import { charRomOf, drawFile } from '../io/input.js';
import { warnUnused } from '../io/messages.js';
import { deliver, isDump } from '../io/output.js';
import { choosePictureFormat } from '../io/output-format.js';

export type PictureFlags = OutputFlags & Pick<Settings, 'dither'>;

/** Those of a screen, which a picture may go through. */
const SCREEN_SETTINGS = [BACKGROUND, ...inScope(ALL_SETTINGS, 'picture', 'device').filter((each) => each !== TINT)];
export const PICTURE_FLAGS = ['device', 'slot', 'meta', ...SCREEN_SETTINGS.map(({ name }) => name)];

/** Through a device if one is named or needed; else the picture keeps its own size and colours. */
export function convertPicture(input: string, picture: Picture, output: string, flags: PictureFlags): void {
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

export function addPictureFlags(command: Command): Command {
  command
    .optionsGroup('Pictures:')
    .option('-d, --device <name>', `as this device shows it: ${FEATURED_DEVICES.join(', ')} and so on`);
  return addSettings(command, 'Pictures:', SCREEN_SETTINGS);
}
