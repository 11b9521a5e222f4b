import { checkChoice, checkInteger, checkSize } from '../../../hw/check.js';
import type { Frame } from '../../../hw/display.js';
import { BLACK_PLANE, GREY_PLANE } from '../../../hw/psion/models.js';
import { BitPlane, RASTER_MODES, type RasterMode } from '../../../hw/raster/bit-plane.js';
import { checkRect, intersect, type Rect } from '../../../hw/raster/clip.js';
import type { PlaneLayout } from '../../../hw/raster/plane-display.js';
import { checkFont, type Font } from '../../model/font.js';
import { asPicture, type Picture, type PixelPicture, pixelPicture } from '../../model/picture.js';
import { type DeviceSetup, place } from '../device.js';
import { PlaneDevice } from '../planes/device.js';
import { printOnPlane } from '../planes/text.js';
import { Face } from '../text/face.js';
import { type Layout, layOut, measure } from '../text/layout.js';
import type { Text, TextOptions } from '../text/options.js';
import { INVERSE } from '../text/styles.js';
import { chequerboard, Drawable } from './drawable.js';

declare module '../device.js' {
  interface Machines {
    psion: true;
  }
}

declare module '../text/options.js' {
  interface TextOptions {
    /** Psion. Default: `black`. */
    readonly plane?: (typeof PLANES)[number];
  }
}

export const PLANES = ['black', 'grey', 'both'] as const;

const SCREEN_ID = 1;
const CHEQUERBOARD_ID = -1;
const MAX_BITMAP_SIDE = 4096;
/** What gGREY 0, 1 and 2 select. */
const GREY_MODES = [[0], [1], [0, 1]];
const RIGHT = 1;
const LEFT = 2;
const CENTRE = 3;

const modeOf = (mode: number, most: number): RasterMode => RASTER_MODES[checkInteger('mode', mode, 0, most)];

/** A Psion of the Series 3 family. The `g` methods are OPL's keywords; modes are 0 set, 1 clear, 2 invert and 3 replace. */
export class PsionDevice extends PlaneDevice {
  readonly machine = 'psion';
  private readonly drawables = new Map<number, Drawable>();
  private currentId = SCREEN_ID;

  /** @internal */
  constructor(setup: DeviceSetup, layout: PlaneLayout) {
    super(setup, layout);
    this.drawables.set(SCREEN_ID, new Drawable(this.screen.planes));
  }

  get gX(): number {
    return this.current.x;
  }

  get gY(): number {
    return this.current.y;
  }

  override capture(): PixelPicture {
    return pixelPicture('frame', this.scanOut(), {
      header: { planes: this.screen.planes.length },
      native: { machine: 'psion', values: this.pixelValues() },
    });
  }

  /** Makes a clear off-screen bitmap the current drawable, and returns its id. The screen's is 1. */
  gCREATEBIT(width: number, height: number, grey = false): number {
    checkInteger('width', width, 1, MAX_BITMAP_SIDE);
    checkInteger('height', height, 1, MAX_BITMAP_SIDE);
    return this.open(Array.from({ length: grey ? 2 : 1 }, () => new BitPlane(width, height, 'lsb-first')));
  }

  /** Like gCREATEBIT, from a picture. It has a grey plane if the picture has grey. */
  gLOADBIT(source: Picture | Frame): number {
    const picture = this.toPixels(asPicture(source), undefined);
    const values =
      this.nativeValues(picture) ?? Uint8Array.from(this.ramp.reduce(picture, 'none'), (value) => Math.max(0, value));
    const masks =
      picture.header.planes === 2 || values.some((value) => value & GREY_PLANE)
        ? [BLACK_PLANE, GREY_PLANE]
        : [BLACK_PLANE];
    return this.open(masks.map((mask) => BitPlane.pack(values, picture.width, picture.height, 'lsb-first', mask)));
  }

  gUSE(id: number): void {
    this.drawable(id);
    this.currentId = id;
  }

  gCLOSE(id: number): void {
    if (this.drawable(id) === this.drawable(SCREEN_ID)) throw new RangeError('the screen cannot be closed');
    this.drawables.delete(id);
    if (id === this.currentId) this.currentId = SCREEN_ID;
  }

  /** For text, `y` is the first row below the baseline. */
  gAT(x: number, y: number): void {
    Object.assign(this.current, { x: checkInteger('x', x), y: checkInteger('y', y) });
  }

  gMOVE(dx: number, dy: number): void {
    this.gAT(this.gX + checkInteger('dx', dx), this.gY + checkInteger('dy', dy));
  }

  /** It takes a Font and not a number, because the ROM's own fonts cannot be bundled. */
  gFONT(font: Font): void {
    this.current.font = checkFont('font', font);
  }

  /** The sum of 1 bold, 2 underline, 4 inverse, 8 double height, 16 mono and 32 italic. */
  gSTYLE(style: number): void {
    this.current.style = checkInteger('style', style, 0, 63);
  }

  gTMODE(mode: number): void {
    this.current.textMode = modeOf(mode, 3);
  }

  gGMODE(mode: number): void {
    this.current.lineMode = modeOf(mode, 2);
  }

  /** 0 draws on the black plane, 1 on the grey one, 2 on both. */
  gGREY(mode: number): void {
    if (checkInteger('mode', mode, 0, 2) > 0 && this.current.planes.length < 2)
      throw new RangeError('the current drawable has no grey plane');
    this.current.selected = GREY_MODES[mode];
  }

  gCLS(): void {
    this.current.fill(this.current.bounds, 'clear');
    this.gAT(0, 0);
  }

  gFILL(width: number, height: number, mode: number): void {
    this.current.fill(checkRect('fill', { x: this.gX, y: this.gY, width, height }), modeOf(mode, 2));
  }

  gBOX(width: number, height: number): void {
    this.current.box(checkSize('width', width), checkSize('height', height));
  }

  gINVERT(width: number, height: number): void {
    this.current.invert(checkSize('width', width), checkSize('height', height));
  }

  gLINETO(x: number, y: number): void {
    this.current.lineTo(checkInteger('x', x), checkInteger('y', y));
  }

  gLINEBY(dx: number, dy: number): void {
    this.gLINETO(this.gX + checkInteger('dx', dx), this.gY + checkInteger('dy', dy));
  }

  gCOPY(id: number, x: number, y: number, width: number, height: number, mode: number): void {
    this.current.copy(this.drawable(id), checkRect('source', { x, y, width, height }), modeOf(mode, 3));
  }

  /** The id -1 is a chequerboard. */
  gPATT(id: number, width: number, height: number, mode: number): void {
    this.current.pattern(
      id === CHEQUERBOARD_ID ? chequerboard() : this.drawable(id),
      checkSize('width', width),
      checkSize('height', height),
      modeOf(mode, 3),
    );
  }

  gSCROLL(
    dx: number,
    dy: number,
    x = 0,
    y = 0,
    width: number = this.current.bounds.width,
    height: number = this.current.bounds.height,
  ): void {
    this.current.scroll(checkInteger('dx', dx), checkInteger('dy', dy), checkRect('area', { x, y, width, height }));
  }

  gTWIDTH(text: Text): number {
    return measure(this.layOutAt(text, this.gX)).advance;
  }

  /** Never wraps, and draws control codes as glyphs. */
  gPRINT(text: Text): void {
    const layout = this.layOutAt(text, this.gX);
    for (const plane of this.current.activePlanes) printOnPlane(plane, layout, this.current.textMode);
    this.current.x += measure(layout).advance;
  }

  /** Repaints a box with the text in it. `align` is 1 right, 2 left or 3 centre. The cursor stays. */
  gPRINTB(text: Text, width: number, align: number = LEFT, top = 0, bottom = 0, margin = 0): void {
    const { x, y, style, activePlanes } = this.current;
    const { ascent, height } = this.face();
    for (const [name, value] of Object.entries({ width, top, bottom, margin })) checkInteger(name, value);
    const box = checkRect('box', { x, y: y - ascent - top, width, height: height + top + bottom });
    const slack = width - this.gTWIDTH(text);
    const indents: Record<number, number> = {
      [RIGHT]: slack - margin,
      [LEFT]: margin,
      [CENTRE]: Math.trunc((slack + margin) / 2),
    };
    const layout = this.layOutAt(text, x + indents[checkInteger('align', align, RIGHT, CENTRE)], box);
    for (const plane of activePlanes) {
      plane.fill(box, style & INVERSE ? 'set' : 'clear');
      printOnPlane(plane, layout, 'replace');
    }
  }

  /** @internal */
  protected override chosenPlanes({ plane }: TextOptions): number | undefined {
    if (plane === undefined) return undefined;
    if (checkChoice('plane', plane, PLANES) !== 'black' && this.screen.planes.length < 2) {
      throw new RangeError('the Series 3 has no grey plane; psion3a, psion-siena and psion-workabout do');
    }
    return { black: BLACK_PLANE, grey: GREY_PLANE, both: BLACK_PLANE | GREY_PLANE }[plane];
  }

  private get current(): Drawable {
    return this.drawable(this.currentId);
  }

  private drawable(id: number): Drawable {
    const drawable = this.drawables.get(id);
    if (!drawable) throw new RangeError(`no drawable has the id ${id}`);
    return drawable;
  }

  private open(planes: readonly BitPlane[]): number {
    for (this.currentId = SCREEN_ID; this.drawables.has(this.currentId); ) this.currentId++;
    this.drawables.set(this.currentId, new Drawable(planes));
    return this.currentId;
  }

  private face(): Face {
    const { font = this.defaultFont(), style } = this.current;
    return Face.of(font, { ...this.faceSpec(font, {}), style });
  }

  private layOutAt(text: Text, x: number, box: Rect = this.current.bounds): Layout {
    const { y, bounds } = this.current;
    return layOut(this.face(), text, {
      ...place({ x, y, anchor: 'baseline', clip: intersect(box, bounds) }, bounds),
      controls: false,
    });
  }
}
