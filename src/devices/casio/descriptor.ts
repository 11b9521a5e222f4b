import { CasioDevice, type CasioOptions } from '../../firmware/casio/device.js';
import { SPELLINGS } from '../../model/character-set.js';
import { FONTCHARACTER } from '../../model/encoding.js';
import type { Descriptor } from '../descriptor.js';
import { CELL, MODE, setting } from '../setting.js';

export interface CasioDevices {
  casio: [CasioDevice, CasioOptions];
}

/** @internal */
export const casio: Descriptor = {
  name: 'casio',
  title: 'CASIO',
  models: [
    {
      name: 'casio',
      label: 'fx-9860G',
      description: 'CASIO fx-9860G',
      dumpBytes: 1024,
      create: (setup, options) => new CasioDevice(setup, options),
    },
  ],
  featured: 'casio',
  defaultFont: 'casio',
  ownFonts: { encoding: FONTCHARACTER },
  oneBitText: true,
  options: ['controller', 'grey', 'set', 'font', 'miniFont'],
  settings: [
    MODE,
    CELL,
    setting('text', 'tokens <kind>', 'Tokens', 'the text is a listing in these tokens', {
      type: 'choice',
      choices: SPELLINGS,
      usual: 'none',
    }),
    {
      ...setting('device', 'grey', 'Four shades', "gint's two planes, for four shades", { type: 'switch' }),
      shapesMemory: true,
    },
    setting('device', 'busy', 'Busy block', 'show the block of a running Basic program', { type: 'switch' }),
    setting('device', 'set <file>', 'Character set', "a FONTCHARACTER set in place of the fx-9860G's", {
      type: 'file',
      holds: 'set',
    }),
  ],
  glass: { paper: 0xb9c7b0, ink: 0x232d38 },
  card: { badge: 'fx-9860G', keys: ['F1', 'F2', 'F3', 'F4', 'F5', 'F6'] },
  finish(device: CasioDevice, { busy }): void {
    if (busy) device.drawBusyBlock();
  },
};
