// The fx-9860G's LCD controller: the Toshiba T6K11, or the ML9801 of the Graph 35+E II. Its display RAM is the
// device's video memory, so a driver's byte stream can be replayed and the result checked.
//
// Facts: the drivers of gint and Vhex, and the MQ emulator. No datasheet was found.
// Not simulated, because it is not known: the display mode, analog, Z address and contrast registers (stored, without
// effect), the other status bits and read timing. Our choice: counters wrap at their field's width, and columns off the
// panel drop writes and read as 0.

import { checkChoice, checkInteger } from '../check.js';
import type { BitPlane } from '../raster/bit-plane.js';

const MODELS = {
  t6k11: { counterRegister: 1, addressRegister: 4, dataRegister: 7, firstColumn: 0 },
  ml9801: { counterRegister: undefined, addressRegister: 8, dataRegister: 10, firstColumn: 4 },
} as const;

export type CasioControllerModel = keyof typeof MODELS;
const CONTROLLER_MODELS = Object.keys(MODELS) as CasioControllerModel[];

const SELECT_PORT = 0xb4000000;
const DATA_PORT = 0xb4010000;
const ADDRESS_IS_ROW = 0x80;
const ADDRESS_MODE_FLAG = 0x40;
const ROW_MASK = 0x3f;
const COLUMN_MASK = 0x1f;
const COUNT_UP = 1;
const COUNT_ROWS = 2;
const STATUS_MODE_FLAG = 4;

export class CasioController {
  /** The last value written to each register. */
  readonly registers = new Uint8Array(256);
  private selected = 0;
  private row = 0;
  private column = 0;
  private counterMode = COUNT_UP;
  private modeFlag = false;

  /** @internal */
  constructor(
    readonly model: CasioControllerModel,
    private readonly plane: BitPlane,
  ) {
    checkChoice('controller', model, CONTROLLER_MODELS);
  }

  /** Writes a byte to 0xB4000000, which selects a register, or to 0xB4010000, that register's data. */
  write(port: number, value: number): void {
    checkInteger('the value', value, 0, 0xff);
    if (checkPort(port) === SELECT_PORT) {
      this.selected = value;
      return;
    }
    const { counterRegister, addressRegister, dataRegister } = MODELS[this.model];
    this.registers[this.selected] = value;
    if (this.selected === counterRegister) this.counterMode = value & (COUNT_UP | COUNT_ROWS);
    else if (this.selected === addressRegister) this.setAddress(value);
    else if (this.selected === dataRegister) {
      const offset = this.access();
      if (offset !== undefined) this.plane.bytes[offset] = value;
    }
  }

  /** Reads the status from 0xB4000000, or the selected register from 0xB4010000. */
  read(port: number): number {
    if (checkPort(port) === SELECT_PORT) return this.counterMode | (this.modeFlag ? STATUS_MODE_FLAG : 0);
    if (this.selected !== MODELS[this.model].dataRegister) return this.registers[this.selected];
    const offset = this.access();
    return offset === undefined ? 0 : this.plane.bytes[offset];
  }

  private setAddress(value: number): void {
    if (value & ADDRESS_IS_ROW) {
      this.row = value & ROW_MASK;
      this.modeFlag = (value & ADDRESS_MODE_FLAG) !== 0;
    } else this.column = value & COLUMN_MASK;
  }

  /** The addressed byte's offset, if it is on the panel. The address then steps. */
  private access(): number | undefined {
    const x = (this.column - MODELS[this.model].firstColumn) * 8;
    const offset = x >= 0 && x < this.plane.width ? this.plane.offsetOf(x, this.row) : undefined;
    const step = this.counterMode & COUNT_UP ? 1 : -1;
    if (this.counterMode & COUNT_ROWS) this.row = (this.row + step) & ROW_MASK;
    else this.column = (this.column + step) & COLUMN_MASK;
    return offset;
  }
}

function checkPort(port: number): number {
  checkInteger('the port', port, 0, 2 ** 32 - 1);
  if (port !== SELECT_PORT && port !== DATA_PORT) {
    throw new RangeError(`the controller's ports are 0xb4000000 and 0xb4010000, not 0x${port.toString(16)}`);
  }
  return port;
}
