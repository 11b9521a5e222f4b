// The parts of the computer, put together.

import type { Gpu } from '../../hw/opencomputers/gpu.js';
import { addressOf } from './components/addresses.js';
import type { Bus, Component } from './components/component.js';
import { createCase } from './components/computer.js';
import { createEeprom } from './components/eeprom.js';
import { createFakes, type FakeComponents } from './components/fake.js';
import { createFilesystem } from './components/filesystem.js';
import { createGpu, type GpuCost } from './components/gpu.js';
import { ScreenComponent } from './components/screen.js';
import { Disk, type SourceFolder } from './disk.js';
import { LUA_FILES } from './lua.generated.js';

/** The mod's largest hard drive, and its /tmp. */
const DISK_SIZE = 4 * 2 ** 20;
const TMP_SIZE = 64 * 2 ** 10;

export interface HardwareOptions {
  readonly gpu: Gpu;
  readonly files: SourceFolder;
  readonly fakes: FakeComponents;
  readonly seed: number;
  onGpuCall(method: string, cost: GpuCost): void;
}

export interface Hardware {
  /** Of each type, the first is the primary one. */
  readonly components: readonly Component[];
  readonly disk: Disk;
  readonly screen: ScreenComponent;
  readonly keyboardAddress: string;
  readonly tmpAddress: string;
  fakeAddress(type: string, number: number): string;
}

export function assemble(bus: Bus, { gpu, files, fakes, seed, onGpuCall }: HardwareOptions): Hardware {
  const address = (role: string): string => addressOf(role, seed);
  const fakeAddress = (type: string, number: number): string => address(`fake ${type} ${number}`);

  const disk = new Disk(DISK_SIZE, files);
  const screen = new ScreenComponent(address('screen'), bus, address('keyboard'), gpu.maxDepth()[0] === 8);
  const components: Component[] = [
    createCase(address('computer'), bus, () => components),
    createEeprom(address('eeprom'), bus, LUA_FILES['bios.lua'], address('disk')),
    createFilesystem(address('disk'), disk, 'OpenOS'),
    createFilesystem(address('tmp'), new Disk(TMP_SIZE), 'tmpfs'),
    createGpu(address('gpu'), bus, gpu, screen.address, onGpuCall),
    screen,
    { type: 'keyboard', address: address('keyboard'), methods: {} },
    ...createFakes(fakes, bus, fakeAddress),
  ];
  return { components, disk, screen, keyboardAddress: address('keyboard'), tmpAddress: address('tmp'), fakeAddress };
}
