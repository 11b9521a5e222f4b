// The `eeprom` component, which holds the BIOS and the address of the disk to boot from.
//
// Facts: the EEPROM class of OpenComputers 1.8.3.

import { crc32 } from '../../codec/checksum.js';
import { hex } from '../../support/wording.js';
import { luaBytes, luaText } from '../arguments.js';
import { type LuaValue, toBytes } from '../engine/values.js';
import type { Bus, Component, Method } from './component.js';

const CODE = { size: 4096, secondsToWrite: 2 } as const;
const DATA = { size: 256, secondsToWrite: 1 } as const;
const MAX_LABEL_LENGTH = 24;
const READ_ONLY = [null, 'storage is readonly'] as const;

export function createEeprom(address: string, bus: Bus, bios: string, bootAddress: string): Component {
  let code = toBytes(bios);
  let data = toBytes(bootAddress);
  let label = 'EEPROM (Lua BIOS)';
  let isReadOnly = false;

  const checksum = (): string => hex(crc32(code), 8).toLowerCase();
  const burn = (value: LuaValue, area: typeof CODE | typeof DATA): Uint8Array => {
    const bytes = luaBytes(1, value, '');
    if (bytes.length > area.size) throw new RangeError('not enough space');
    bus.wait(area.secondsToWrite);
    return bytes;
  };

  const methods: Record<string, Method> = {
    get: () => [code],
    set(value) {
      if (isReadOnly) return READ_ONLY;
      code = burn(value, CODE);
      return [];
    },
    getData: () => [data],
    setData(value) {
      data = burn(value, DATA);
      return [];
    },
    getLabel: () => [label],
    setLabel(value) {
      if (isReadOnly) return READ_ONLY;
      label = luaText(1, value, '').trim().slice(0, MAX_LABEL_LENGTH) || 'EEPROM';
      return [label];
    },
    getSize: () => [CODE.size],
    getDataSize: () => [DATA.size],
    getChecksum: () => [checksum()],
    makeReadonly(sum) {
      if (luaText(1, sum) !== checksum()) return [null, 'incorrect checksum'];
      isReadOnly = true;
      return [true];
    },
  };
  return { type: 'eeprom', address, methods };
}
