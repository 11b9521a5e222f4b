// The three commands that list what is built in.

import type { Command } from 'commander';
import { BUNDLED_FONTS } from '../../devices/bundled-fonts.js';
import { createDevice, DEVICES } from '../../devices/table.js';
import { FORMAT_CREDITS, FORMATS } from '../../formats/table.js';
import { examples, printJson, printLines, tabulate } from '../io/messages.js';

function listDevices(json: boolean): void {
  const devices = DEVICES.map(({ name, dumpBytes, description }) => {
    const { machine, width, height } = createDevice(name);
    return { name, machine, width, height, vramBytes: dumpBytes ?? null, description };
  });
  if (json) printJson(devices);
  else
    printLines(
      tabulate([
        ['name', 'pixels', 'memory', ''],
        ...devices.map((row) => [row.name, `${row.width}x${row.height}`, row.vramBytes ?? 'cells', row.description]),
      ]),
    );
}

function listFormats(json: boolean): void {
  const formats = FORMATS.map(({ name, kind, extensions, device, writer, description, credit }) => ({
    name,
    kind,
    extensions,
    device: device ?? null,
    writable: writer !== undefined,
    description,
    credit: credit ?? null,
  }));
  const rows = formats.map((row) => [
    row.name,
    row.kind,
    row.writable ? 'read, write' : 'read',
    row.extensions[0] ?? '',
    row.description,
  ]);
  if (json) printJson(formats);
  else printLines([...tabulate(rows), '', ...FORMAT_CREDITS]);
}

function listFonts(json: boolean): void {
  const fonts = BUNDLED_FONTS.map(({ name, file, description }) => ({ name, file, description }));
  if (json) printJson(fonts);
  else printLines(tabulate(fonts.map(Object.values)));
}

export function addLists(program: Command): void {
  const lists = {
    devices: ['the devices', listDevices],
    formats: ['the file formats', listFormats],
    fonts: ['the bundled fonts', listFonts],
  } as const;
  for (const [name, [what, list]] of Object.entries(lists)) {
    program
      .command(name)
      .description(`list ${what}`)
      .option('--json', 'as JSON')
      .addHelpText('after', examples(name))
      .action(({ json }) => list(Boolean(json)));
  }
}
