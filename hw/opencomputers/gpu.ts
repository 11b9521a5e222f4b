// The `gpu` component, as a Lua program sees it: coordinates count from 1, and each call returns a list of values.
// What the mod raises is thrown; what it returns as nil and a message comes back as [null, message].
//
// Facts: the GraphicsCard class of OpenComputers 1.8.3.
// Not simulated: binding to other screens, running out of energy, and signals other than screen_resized.

import { BLACK, type Rgb, WHITE } from '../color.js';
import { CellBuffer, type PenName, SPACE } from './cell-buffer.js';
import { luaCodePoints, luaFlag, luaInteger, luaIntegers } from './lua-arguments.js';
import { GpuMeter } from './meter.js';
import type { OcDepth } from './palette.js';
import type { OcScreen } from './screen.js';
import { fitsTier, TIERS, type Tier, type TierSpec } from './tiers.js';

export type GpuFailure = [result: null, message: string];
type Dimensions = [width: number, height: number];
type OldPen = [color: Rgb, index: number | null];

const ENERGY_PER_CELL = { set: 2 / 800, fill: 1 / 800, clear: 0.1 / 800, copy: 0.25 / 800, bitblt: 0.25 / 800 / 15 };
const UNCHANGED_BITBLT_COST = 0.001;
const PALETTE_PAUSE = 0.1;
const DEPTH_NAMES = { 1: 'OneBit', 4: 'FourBit', 8: 'EightBit' } as const;
const SCREEN = 0;

export class Gpu {
  readonly meter = new GpuMeter();
  /** Called where the mod sends its `screen_resized` signal. */
  onScreenResized: ((width: number, height: number) => void) | undefined;
  private readonly spec: TierSpec;
  private readonly pages = new Map<number, CellBuffer>();
  private activeIndex = SCREEN;
  private active: CellBuffer;

  /** @internal */
  constructor(
    readonly tier: Tier,
    private readonly screen: OcScreen,
  ) {
    this.spec = TIERS[tier];
    this.active = screen.cells;
    this.pages.set(SCREEN, screen.cells);
  }

  /** The cells of a buffer, for inspection; 0 is the screen. Lua has no such call. */
  cellsOf(index: number): CellBuffer | undefined {
    return this.pages.get(index);
  }

  /** There is one screen, so the address is ignored. */
  bind(_address?: string, reset = true): [true] {
    this.meter.wait();
    if (reset) {
      const { cells, limits } = this.screen;
      this.resizeScreen(limits.columns, limits.rows);
      cells.setDepth(limits.depth);
      cells.setPen('foreground', { value: WHITE, isIndex: false });
      cells.setPen('background', { value: BLACK, isIndex: false });
    }
    return [true];
  }

  getForeground(): [value: number, isIndex: boolean] {
    return [this.active.pens.foreground.value, this.active.pens.foreground.isIndex];
  }

  getBackground(): [value: number, isIndex: boolean] {
    return [this.active.pens.background.value, this.active.pens.background.isIndex];
  }

  setForeground(value: number, isIndex?: boolean): OldPen | GpuFailure {
    return this.setPen('foreground', luaInteger(1, value), luaFlag(2, isIndex));
  }

  setBackground(value: number, isIndex?: boolean): OldPen | GpuFailure {
    return this.setPen('background', luaInteger(1, value), luaFlag(2, isIndex));
  }

  getPaletteColor(index: number): [Rgb] | GpuFailure {
    const entry = luaInteger(1, index);
    const { palette } = this.active;
    if (palette.depth === 1) return [null, 'palette not available'];
    if (!palette.isEditable(entry)) throw new RangeError('invalid palette index');
    return [palette.colors[entry]];
  }

  setPaletteColor(index: number, color: Rgb): [old: Rgb] | GpuFailure {
    const [entry, value] = luaIntegers(index, color);
    this.charge(this.spec.costs.palette);
    if (this.activeIndex === SCREEN) this.meter.wait(PALETTE_PAUSE);
    const old = this.getPaletteColor(entry);
    if (old[0] !== null) this.active.palette.colors[entry] = value;
    return old;
  }

  maxDepth(): [OcDepth] {
    return [this.activeIndex === SCREEN ? this.screen.limits.depth : this.spec.depth];
  }

  getDepth(): [OcDepth] {
    return [this.active.palette.depth];
  }

  setDepth(bits: number): [old: 'OneBit' | 'FourBit' | 'EightBit'] {
    const depth = luaInteger(1, bits);
    this.meter.wait();
    if ((depth !== 1 && depth !== 4 && depth !== 8) || depth > this.maxDepth()[0])
      throw new RangeError('unsupported depth');
    const old = DEPTH_NAMES[this.active.palette.depth];
    this.active.setDepth(depth);
    return [old];
  }

  maxResolution(): Dimensions {
    const { columns, rows } = this.activeIndex === SCREEN ? this.screen.limits : this.spec;
    return this.activeIndex === SCREEN
      ? [columns, rows]
      : [Math.min(columns, this.active.width), Math.min(rows, this.active.height)];
  }

  getResolution(): Dimensions {
    return [this.active.width, this.active.height];
  }

  setResolution(width: number, height: number): [changed: boolean] {
    const [columns, rows] = luaIntegers(width, height);
    return [this.acceptsSize(columns, rows, 'unsupported resolution') && this.resizeScreen(columns, rows)];
  }

  /** Quirk: on a VRAM buffer the two come back swapped. */
  getViewport(): Dimensions {
    const { width, height } = this.screen.viewport;
    return this.activeIndex === SCREEN ? [width, height] : [this.active.height, this.active.width];
  }

  setViewport(width: number, height: number): [changed: boolean] {
    const [columns, rows] = luaIntegers(width, height);
    if (!this.acceptsSize(columns, rows, 'unsupported viewport size')) return [false];
    if (columns > this.active.width || rows > this.active.height) throw new RangeError('unsupported viewport size');
    return [this.showViewport(columns, rows, false)];
  }

  get(
    x: number,
    y: number,
  ): [
    character: string,
    foreground: Rgb,
    background: Rgb,
    foregroundIndex: number | null,
    backgroundIndex: number | null,
  ] {
    const [column, row] = luaIntegers(x, y);
    const { active } = this;
    if (column < 1 || row < 1 || column > active.width || row > active.height)
      throw new RangeError('index out of bounds');
    const at = (row - 1) * active.width + column - 1;
    const editable = (index: number): number | null => (active.palette.isEditable(index) ? index : null);
    return [
      String.fromCodePoint(active.chars[at]),
      active.colorAt('foreground', at),
      active.colorAt('background', at),
      editable(active.foreground[at]),
      editable(active.background[at]),
    ];
  }

  set(x: number, y: number, text: string, vertical?: boolean): [true] {
    const [column, row] = luaIntegers(x, y);
    const codePoints = luaCodePoints(3, text);
    const downward = luaFlag(4, vertical);
    this.charge(this.spec.costs.set, codePoints.length * ENERGY_PER_CELL.set);
    if (!this.active.set(column - 1, row - 1, codePoints, downward)) throw new RangeError('index out of bounds');
    return [true];
  }

  fill(x: number, y: number, width: number, height: number, character: string): [true] | GpuFailure {
    const [column, row, columns, rows] = luaIntegers(x, y, width, height);
    const codePoints = luaCodePoints(5, character);
    if (codePoints.length !== 1) return [null, 'invalid fill value'];
    this.charge(
      this.spec.costs.fill,
      area(columns, rows) * ENERGY_PER_CELL[codePoints[0] === SPACE ? 'clear' : 'fill'],
    );
    this.active.fill(column - 1, row - 1, columns, rows, codePoints[0]);
    return [true];
  }

  copy(x: number, y: number, width: number, height: number, tx: number, ty: number): [true] | GpuFailure {
    const [column, row, columns, rows, dx, dy] = luaIntegers(x, y, width, height, tx, ty);
    this.charge(this.spec.costs.copy, area(columns, rows) * ENERGY_PER_CELL.copy);
    return this.active.copy(column - 1, row - 1, columns, rows, dx, dy)
      ? [true]
      : [null, 'a wide character was copied into the last column'];
  }

  getActiveBuffer(): [index: number] {
    return [this.activeIndex];
  }

  setActiveBuffer(index: number): [previous: number] | GpuFailure {
    const wanted = luaInteger(1, index);
    const page = this.pages.get(wanted);
    if (!page) return [null, 'invalid buffer index'];
    const previous = this.activeIndex;
    this.activeIndex = wanted;
    this.active = page;
    return [previous];
  }

  buffers(): [indices: number[]] {
    return [[...this.pages.keys()].filter((index) => index !== SCREEN)];
  }

  allocateBuffer(width?: number, height?: number): [index: number] | GpuFailure {
    const columns = luaInteger(1, width, this.spec.columns);
    const rows = luaInteger(2, height, this.spec.rows);
    if (columns <= 0 || rows <= 0) return [null, 'invalid page dimensions: must be greater than zero'];
    if (columns * rows > this.freeMemory()[0]) return [null, 'not enough video memory'];
    let index = 1;
    while (this.pages.has(index)) index++;
    this.pages.set(index, new CellBuffer(columns, rows, this.spec.depth, this.screen.rom));
    return [index];
  }

  freeBuffer(index?: number): [true] | GpuFailure {
    const freed = luaInteger(1, index, this.activeIndex);
    if (freed === SCREEN || !this.pages.delete(freed)) return [null, 'no buffer at index'];
    if (freed === this.activeIndex) this.setActiveBuffer(SCREEN);
    return [true];
  }

  freeAllBuffers(): [count: number] {
    const [indices] = this.buffers();
    for (const index of indices) this.freeBuffer(index);
    return [indices.length];
  }

  totalMemory(): [cells: number] {
    return [this.spec.memory];
  }

  freeMemory(): [cells: number] {
    let free = this.spec.memory;
    for (const [index, page] of this.pages) if (index !== SCREEN) free -= page.width * page.height;
    return [free];
  }

  getBufferSize(index?: number): Dimensions | GpuFailure {
    const page = this.pages.get(luaInteger(1, index, this.activeIndex));
    return page ? [page.width, page.height] : [null, 'invalid buffer index'];
  }

  bitblt(
    dst?: number,
    col?: number,
    row?: number,
    width?: number,
    height?: number,
    src?: number,
    fromCol?: number,
    fromRow?: number,
  ): [true] | GpuFailure {
    const target = this.pages.get(luaInteger(1, dst, SCREEN));
    if (!target) return [null, 'invalid buffer index'];
    const x = luaInteger(2, col, 1) - 1;
    const y = luaInteger(3, row, 1) - 1;
    const columns = luaInteger(4, width, target.width);
    const rows = luaInteger(5, height, target.height);
    const source = this.pages.get(luaInteger(6, src, this.activeIndex));
    if (!source) return [null, 'invalid buffer index'];
    const fromX = luaInteger(7, fromCol, 1) - 1;
    const fromY = luaInteger(8, fromRow, 1) - 1;
    const toScreen = target === this.screen.cells;
    if (toScreen) this.chargeBitblt(source, area(columns, rows));
    if (source === target) target.copy(fromX, fromY, columns, rows, x - fromX, y - fromY);
    else if (target.blit(source, x, y, columns, rows, fromX, fromY) && toScreen) source.dirty = false;
    return [true];
  }

  private setPen(name: PenName, value: number, isIndex: boolean): OldPen | GpuFailure {
    this.charge(this.spec.costs.pen);
    const { palette, pens } = this.active;
    const old = pens[name];
    if (old.isIndex && palette.depth === 1) return [null, 'palette not available'];
    if (isIndex && !palette.isEditable(value)) {
      throw new RangeError(palette.depth === 1 ? 'color palette not supported' : 'invalid palette index');
    }
    this.active.setPen(name, { value, isIndex });
    return old.isIndex ? [palette.colors[old.value], old.value] : [old.value, null];
  }

  /** Drawing into VRAM is free. */
  private charge(budget: number, energy = 0): void {
    if (this.activeIndex === SCREEN) this.meter.charge(budget, energy);
  }

  /** The cost follows the size of the source buffer, not of the rectangle. A dear one waits a tick and is then free. */
  private chargeBitblt(source: CellBuffer, cells: number): void {
    const { costs, columns, rows } = this.spec;
    const share = source === this.screen.cells ? 0 : (source.width * source.height) / (columns * rows);
    const cost = source.dirty || share === 0 ? costs.bitblt * share : UNCHANGED_BITBLT_COST;
    const putOff = cost > 0.5 * this.tier;
    if (putOff) this.meter.wait();
    this.meter.charge(putOff ? 0 : cost, cells * ENERGY_PER_CELL.bitblt);
  }

  /** Throws for a size that the tier cannot show. Only the screen can be resized. */
  private acceptsSize(width: number, height: number, message: string): boolean {
    this.meter.wait();
    const onScreen = this.activeIndex === SCREEN;
    if (!fitsTier(onScreen ? this.screen.limits : this.spec, width, height)) throw new RangeError(message);
    return onScreen;
  }

  private resizeScreen(width: number, height: number): boolean {
    const { cells } = this.screen;
    const resized = width !== cells.width || height !== cells.height;
    cells.resize(width, height);
    return this.showViewport(width, height, resized);
  }

  private showViewport(width: number, height: number, resized: boolean): boolean {
    const changed = resized || width !== this.screen.viewport.width || height !== this.screen.viewport.height;
    this.screen.viewport = { width, height };
    if (changed) this.onScreenResized?.(width, height);
    return changed;
  }
}

function area(width: number, height: number): number {
  return Math.max(0, width) * Math.max(0, height);
}
