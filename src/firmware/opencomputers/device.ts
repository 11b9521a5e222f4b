import { checkChoice, checkInteger } from '../../../hw/check.js';
import { BLACK, type Rgb, WHITE } from '../../../hw/color.js';
import type { Frame } from '../../../hw/display.js';
import { DOT_COLUMNS } from '../../../hw/opencomputers/braille.js';
import { type CellBuffer, SPACE } from '../../../hw/opencomputers/cell-buffer.js';
import { CELL_HEIGHT, CELL_WIDTH, type CharacterRom } from '../../../hw/opencomputers/character-rom.js';
import { Gpu } from '../../../hw/opencomputers/gpu.js';
import { OcScreen } from '../../../hw/opencomputers/screen.js';
import { fitsTier, TIERS, type Tier } from '../../../hw/opencomputers/tiers.js';
import { boundsOf, intersect, type Rect, type Size } from '../../../hw/raster/clip.js';
import { type Color, optionalRgb, toRgb } from '../../model/color.js';
import type { Font } from '../../model/font.js';
import { asPicture, type CellPicture, type Picture, type PixelPicture } from '../../model/picture.js';
import { Device, type DeviceSetup, type PictureOptions, type PicturePlace, place } from '../device.js';
import { paintRgbPicture, paintRgbText } from '../rgb/paint.js';
import { Face } from '../text/face.js';
import { type Layout, layOut, measure } from '../text/layout.js';
import type { Text, TextMetrics, TextOptions } from '../text/options.js';
import { captureCells, paintCells, paintDots } from './paint.js';
import { type RomFont, romFontOf } from './rom-font.js';
import { metricsInPixels, optionsInUnits, scaleRect } from './units.js';

declare module '../device.js' {
  interface Machines {
    oc: true;
  }
  interface PictureOptions {
    /** OpenComputers: leave the 16 editable colours as they are. */
    readonly keepPalette?: boolean;
  }
}

declare module '../text/options.js' {
  interface TextOptions {
    /** OpenComputers: the colour behind the characters. Default: what each cell has. */
    readonly background?: Color;
  }
}

export interface OcOptions {
  /** Any font of 8x16, such as the mod's font.hex. Default: the bundled one, which has no CJK. */
  readonly charRom?: Font;
  /** Default: the screen's tier. */
  readonly gpuTier?: Tier;
}

const CELL: Size = { width: CELL_WIDTH, height: CELL_HEIGHT };
const DOT: Size = { width: CELL_WIDTH / DOT_COLUMNS, height: CELL_WIDTH / DOT_COLUMNS };

const unitOf = ({ font }: TextOptions): Size => (font ? DOT : CELL);

/** An OpenComputers screen. Without a font, text is written as cells; with one, it is drawn in braille dots, as pictures are. */
export class OcDevice extends Device {
  readonly machine = 'oc';
  readonly gpu: Gpu;
  /** The screen's memory. */
  readonly cells: CellBuffer;
  private readonly romFont: RomFont;

  /** @internal */
  constructor(
    setup: DeviceSetup,
    tier: Tier,
    { charRom = setup.roms.font(setup.defaultFont), gpuTier = tier }: OcOptions,
  ) {
    const romFont = romFontOf(charRom);
    const screen = new OcScreen(
      TIERS[checkChoice<Tier>('gpuTier', gpuTier, [1, 2, 3]) < tier ? gpuTier : tier],
      romFont.rom,
    );
    super(screen, setup);
    this.romFont = romFont;
    this.cells = screen.cells;
    this.gpu = new Gpu(gpuTier, screen);
  }

  /** @internal */
  get rom(): CharacterRom {
    return this.romFont.rom;
  }

  clear(color: Color = BLACK): void {
    const { chars, foreground, background, palette } = this.cells;
    background.fill(palette.nearest(toRgb('color', color)));
    foreground.fill(palette.nearest(WHITE));
    chars.fill(SPACE);
  }

  override capture(): CellPicture {
    return captureCells(this.cells, this.width / CELL_WIDTH, this.height / CELL_HEIGHT);
  }

  /** Each pixel becomes a dot, and each cell a cell. Editable colours are loaded from the picture, or chosen for it. */
  override drawPicture(source: Picture | Frame, options: PictureOptions = {}): Rect {
    const { x, y, dither } = this.checkPlace(options);
    const picture = asPicture(source);
    const { cells } = this;
    if (picture.kind === 'cells' && !options.fit) {
      const area = {
        x: Math.floor(x / CELL.width),
        y: Math.floor(y / CELL.height),
        width: picture.columns,
        height: picture.rows,
      };
      if (picture.palette && !options.keepPalette && cells.palette.depth > 1) cells.palette.colors.set(picture.palette);
      paintCells(cells, picture, area.x, area.y);
      return scaleRect(area, CELL);
    }
    const dots = this.sizeIn(DOT);
    const pixels = this.toPixels(picture, options.fit ? dots : undefined);
    const area = {
      x: Math.floor(x / DOT.width),
      y: Math.floor(y / DOT.height),
      width: pixels.width,
      height: pixels.height,
    };
    this.paintPicture(pixels, { ...area, dither }, intersect(area, boundsOf(dots)), options.keepPalette);
    return scaleRect(area, DOT);
  }

  /** @internal The screen takes on the size of a picture of cells. */
  override adaptTo(picture: Picture, { fit, x, y }: PictureOptions): void {
    if (picture.kind !== 'cells' || fit || x || y) return;
    const [columns, rows] = this.gpu.maxResolution();
    if (fitsTier({ columns, rows }, picture.columns, picture.rows))
      this.gpu.setResolution(picture.columns, picture.rows);
    else this.gpu.setResolution(Math.min(columns, picture.columns), Math.min(rows, picture.rows));
  }

  /** @internal In dots. */
  protected paintPicture(picture: PixelPicture, at: PicturePlace, area: Rect, keepPalette = false): void {
    paintDots(this.cells, at.dither, !keepPalette, (dots) => paintRgbPicture(dots, picture, at, area));
  }

  /** @internal */
  protected override layOutText(text: Text, options: TextOptions): Layout {
    this.checkTextOptions(options);
    const { cellFont, cellGlyph } = this.romFont;
    const { font = cellFont, cell } = options;
    if (font === cellFont && (options.style?.length || options.encoding))
      throw new RangeError('cells have no styles or encodings; give a font, which is drawn in dots');
    const corner = cell && {
      x: (checkInteger('column', cell.column, 1) - 1) * CELL.width,
      y: (checkInteger('row', cell.row, 1) - 1) * CELL.height,
    };
    const face = Face.of(font, { ...this.faceSpec(font, options), standIn: font === cellFont ? cellGlyph : undefined });
    return layOut(
      face,
      text,
      place(optionsInUnits({ ...options, ...corner }, unitOf(options)), this.sizeIn(unitOf(options))),
    );
  }

  /** @internal */
  protected override measureLayout(layout: Layout, options: TextOptions): TextMetrics {
    return metricsInPixels(measure(layout), unitOf(options));
  }

  /** @internal */
  protected paintText(layout: Layout, color: Rgb | undefined, options: TextOptions): void {
    const { cells } = this;
    const { face, lines, ids, pens, placement } = layout;
    const background = optionalRgb('background', options.background);
    if (options.font) {
      if (background !== undefined)
        throw new RangeError('background is for text in cells; clear the screen to give dots a background');
      // The GPU's rule, by which any colour but black is lit on tier 1.
      const ink = color === undefined ? undefined : cells.palette.colors[cells.palette.nearest(color)];
      paintDots(cells, 'none', false, (dots) => paintRgbText(dots, layout, ink, options));
      return;
    }
    const [ink, paper] = [color ?? WHITE, background].map((value) =>
      value === undefined ? undefined : cells.palette.nearest(value),
    );
    for (const line of lines) {
      for (let at = line.start; at < line.end; at++) {
        const slot = face.slots[ids[at]];
        const area = slot && { x: line.x + pens[at], y: line.y, width: slot.width, height: 1 };
        const shown = area && intersect(area, placement.clip);
        if (!shown?.height || shown.width < area.width) continue;
        cells.put(
          area.x,
          area.y,
          slot.text?.codePointAt(0) ?? 0xfffd,
          ink,
          paper ?? cells.background[area.y * cells.width + area.x],
        );
      }
    }
  }

  private sizeIn(unit: Size): Size {
    return { width: this.width / unit.width, height: this.height / unit.height };
  }
}
