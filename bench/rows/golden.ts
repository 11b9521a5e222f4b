// A golden check that passes, as nearly all of a suite's do.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { createDevice, type Device, encodePng } from '../../src/index.js';
import { assertGolden } from '../../src/node.js';
import { prose, wallpaper } from '../inputs.js';
import { BUILD } from '../paths.js';
import { race } from '../race.js';
import type { Figures, Row } from '../row.js';
import { EXACT } from './compare.js';

const SCREENS: readonly ((device: Device) => unknown)[] = [
  (device) => device.drawText('Start\nOptions\nQuit', { x: 16, y: 16 }),
  (device) => device.drawText(prose().repeat(8), { wrap: true }),
  (device) => device.drawPicture(wallpaper()),
];

function goldenRace(deviceName: 'gp32' | 'oc'): Promise<Figures> {
  const folder = join(BUILD, 'goldens');
  mkdirSync(folder, { recursive: true });
  const checks = SCREENS.map((draw, index) => {
    const device = createDevice(deviceName);
    draw(device);
    const frame = device.scanOut();
    const name = `${deviceName}-${index}.png`;
    writeFileSync(join(folder, name), encodePng(frame));
    return { device, frame, name };
  });
  const ours = (): void => {
    for (const { device, name } of checks) assertGolden(device, name, { folder });
  };
  const job = (): void => {
    for (const { frame, name } of checks) {
      const { data, width, height } = PNG.sync.read(readFileSync(join(folder, name)));
      if (pixelmatch(frame.data, data, undefined, width, height, EXACT) > 0) throw new Error(`${name} does not match`);
    }
  };
  return race({ amount: checks.length, ours, peers: [{ name: 'pngjs and pixelmatch', job }] });
}

const unit = 'checks/s';

export const GOLDEN_ROWS: readonly Row[] = [
  { id: 'golden-gp32', work: 'A golden check of a GP32', unit, target: 5, measure: () => goldenRace('gp32') },
  {
    id: 'golden-oc',
    work: 'A golden check of an OpenComputers screen',
    unit,
    target: 5,
    measure: () => goldenRace('oc'),
  },
];
