// How `fbsim bench` fills a screen with a font or a picture.

import type { Descriptor } from '../devices/descriptor.js';
import { nativeDevice, showPicture } from '../devices/show.js';
import { type AnyDevice, DEVICES, type DeviceName, findDevice } from '../devices/table.js';
import type { Text } from '../firmware/text/options.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { prepareDevice } from '../scene/scene.js';
import type { Settings } from '../scene/settings.js';

export interface Screenful {
  readonly device: AnyDevice;
  draw(): unknown;
  /** As `draw`, with another copy of the content, which nothing has used yet. */
  drawFresh(copy: Font | Picture): unknown;
  /** Whether drawing takes a scan-out of its own. */
  readonly scans?: boolean;
  /** How many are drawn. */
  readonly glyphs?: number;
}

const SAMPLE = 'Sphinx of black quartz, judge my vow! PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS. 0123456789 ';
/** A font whose glyphs have no width would never fill a line. */
const MAX_LINE = 512;

function owns({ ownFonts }: Descriptor, content: Font | Picture): boolean {
  if (content.kind !== 'font' || !ownFonts) return false;
  return Object.entries(ownFonts).every(([field, value]) => content[field as keyof Font] === value);
}

/** The device that a font or a picture was made for. */
export function homeDevice(content: Font | Picture): DeviceName | undefined {
  return nativeDevice(content) ?? DEVICES.find(({ machine }) => owns(machine, content))?.name;
}

/** A line that fills the screen's width: of the sample, or for a font of symbols of its own codes. */
function fullLine(device: AnyDevice, font: Font, options: { font?: Font }): Text {
  const { missing } = device.measureText(SAMPLE, options);
  const letters = Array.from(SAMPLE).filter((letter) => !missing.includes(letter));
  const codes = [...font.glyphs.keys()].filter((code) => code !== font.newlineCode && code !== font.endCode);
  const cycle = <T>(items: readonly T[], length: number): T[] =>
    Array.from({ length }, (_, at) => items[at % items.length]);
  const line = (length: number): Text =>
    letters.join('').trim() || codes.length === 0 ? cycle(letters, length).join('') : cycle(codes, length);
  let length = 1;
  while (length < MAX_LINE && device.measureText(line(length + 1), options).width <= device.width) length++;
  return line(length);
}

/** Lines that fill the screen. `options` is without the font if that is the device's own. */
function fullPage(device: AnyDevice, font: Font, options: { font?: Font }) {
  const line = fullLine(device, font, options);
  const step = Math.max(1, device.measureText(line, options).height);
  const rows = Math.max(1, Math.floor(device.height / step));
  const print = (target: AnyDevice, copy?: Font): void => {
    for (let row = 0; row < rows; row++) target.drawText(line, { font: copy, y: row * step });
  };
  return { print, glyphs: rows * line.length };
}

function romScreenful(font: Font, withRom: (rom: Font) => AnyDevice): Screenful {
  const device = withRom(font);
  const frame = device.scanOut();
  const { print, glyphs } = fullPage(device, font, {});
  const show = (target: AnyDevice): void => {
    print(target);
    target.scanOut(frame);
  };
  return { device, glyphs, scans: true, draw: () => show(device), drawFresh: (copy) => show(withRom(copy as Font)) };
}

export function screenfulOf(content: Font | Picture, name: DeviceName, settings: Settings): Screenful {
  const { machine } = findDevice(name);
  const { romSetting } = machine;
  if (romSetting && owns(machine, content))
    return romScreenful(content as Font, (rom) => prepareDevice(name, { ...settings, [romSetting]: rom }).device);
  const { device } = prepareDevice(name, settings);
  if (content.kind !== 'font') {
    const drawFresh = (copy: Font | Picture): unknown => showPicture(device, copy as Picture, {});
    return { device, draw: () => drawFresh(content), drawFresh };
  }
  const { print, glyphs } = fullPage(device, content, { font: content });
  return { device, glyphs, draw: () => print(device, content), drawFresh: (copy) => print(device, copy as Font) };
}
