// The fx-9860G's text and picture routines.
//
// Facts: screenshots for where Locate and Text put their glyphs; the MQ emulator's source for PrintXY and PrintMini.

import { CasioController, type CasioControllerModel } from '../../../hw/casio/controller.js';
import { CASIO_GREY, CASIO_MONO } from '../../../hw/casio/models.js';
import { checkChoice, checkInteger } from '../../../hw/check.js';
import type { Frame } from '../../../hw/display.js';
import { BitPlane, type RasterMode } from '../../../hw/raster/bit-plane.js';
import { intersect, partOf } from '../../../hw/raster/clip.js';
import {
  type CharacterSet,
  NEWLINE_CODE,
  packCodes,
  SetIndex,
  SPELLINGS,
  type Spelling,
  unpackCodes,
  untilEnd,
} from '../../model/character-set.js';
import { checkFont, type Font } from '../../model/font.js';
import { asPicture, type Picture, type PixelPicture } from '../../model/picture.js';
import { type DeviceSetup, place } from '../device.js';
import { PlaneDevice } from '../planes/device.js';
import { printOnPlane } from '../planes/text.js';
import { Face, type FaceSpec } from '../text/face.js';
import { type Layout, layOut } from '../text/layout.js';
import { checkLength, type Text, type TextOptions } from '../text/options.js';

declare module '../device.js' {
  interface Machines {
    casio: true;
  }
}

declare module '../text/options.js' {
  interface TextOptions {
    /** CASIO: the text is a listing in these tokens, such as `\Locate `. */
    readonly tokens?: Spelling;
  }
}

export interface CasioOptions {
  /** Default: `t6k11`. */
  readonly controller?: CasioControllerModel;
  /** Adds gint's second plane, for four shades. */
  readonly grey?: boolean;
  /** Default: the fx-9860G's. */
  readonly set?: CharacterSet;
  /** In place of the bundled stand-ins. */
  readonly font?: Font;
  readonly miniFont?: Font;
}

const CELL = { width: 6, height: 8 };
const COLUMNS = 21;
const ROWS = 8;
const TEXT_GRID = { x: 0, y: 0, width: COLUMNS * CELL.width, height: ROWS * CELL.height };
const BUSY_BLOCK = { x: 124, y: 0, width: 4, height: 4 };
/** PrintMini's modes are 0x10 to 0x13, and these are their bits. */
const MINI_OR = 1;
const MINI_INVERSE = 2;

/** The CASIO fx-9860G. Text given as codes is FONTCHARACTER, as bytes or as whole codes. */
export class CasioDevice extends PlaneDevice {
  readonly machine = 'casio';
  /** The LCD controller's ports. */
  readonly controller: CasioController;
  private readonly options: CasioOptions;

  /** @internal */
  constructor(setup: DeviceSetup, options: CasioOptions) {
    super(setup, options.grey ? CASIO_GREY : CASIO_MONO);
    this.options = { ...options };
    this.controller = new CasioController(options.controller ?? 't6k11', this.screen.planes[0]);
    if (options.set) SetIndex.of(options.set);
    for (const name of ['font', 'miniFont'] as const) if (options[name] !== undefined) checkFont(name, options[name]);
  }

  /** Text to FONTCHARACTER bytes. */
  encode(text: string, spelling: Spelling = 'unicode'): Uint8Array {
    if (typeof text !== 'string') throw new TypeError('text must be a string');
    return packCodes(this.fontCharacter().encode(checkLength(text), checkChoice('spelling', spelling, SPELLINGS)));
  }

  /** FONTCHARACTER bytes to text. A code that has no such spelling is written as `\@` and its hex digits. */
  decode(bytes: ArrayLike<number>, spelling: Spelling = 'unicode'): string {
    return this.fontCharacter().decode(this.toCodes(bytes), checkChoice('spelling', spelling, SPELLINGS));
  }

  /** Basic's Locate: columns 1 to 21 and rows 1 to 7. What overflows is cut. */
  locate(column: number, row: number, text: Text): void {
    this.print(
      this.layOutLine(text, this.onGrid({ cell: { column, row: checkInteger('row', row, 1, ROWS - 1) } })),
      'replace',
    );
  }

  /** The SDK's PrintXY. Mode 1 is inverse. */
  printXY(x: number, y: number, text: Text, mode = 0): void {
    this.print(this.layOutLine(text, { x, y, style: checkInteger('mode', mode, 0, 1) ? ['inverse'] : [] }), 'replace');
  }

  /** The SDK's PrintMini. Modes: 0x10 replace, 0x11 OR, 0x12 inverse, 0x13 inverse OR. */
  printMini(x: number, y: number, text: Text, mode = 0x10): void {
    checkChoice('mode', mode, [0x10, 0x11, 0x12, 0x13, 0, 1, 2, 3]);
    this.print(
      this.layOutLine(text, { x, y, font: this.miniFont(), style: mode & MINI_INVERSE ? ['inverse'] : [] }),
      mode & MINI_OR ? 'set' : 'replace',
    );
  }

  /** Basic's Text, which takes the row first. A glyph that would not fit is dropped. */
  text(y: number, x: number, text: Text): void {
    const layout = this.layOutLine(text, {
      x: checkInteger('x', x, 1, this.width - 1),
      y: checkInteger('y', y, 1, this.height - 1),
      font: this.miniFont(),
    });
    const lines = layout.lines.map((line) => {
      let { end, advance } = line;
      while (end > line.start && x + advance > this.width) advance = layout.pens[--end];
      return { ...line, end, advance };
    });
    this.print({ ...layout, lines }, 'replace');
  }

  /** Basic's RclPict: ORs a picture onto the screen. */
  rclPict(source: Picture | Frame): void {
    const picture = this.toPixels(asPicture(source), undefined);
    const values = this.nativeValues(picture) ?? this.ramp.reduce(picture, 'none').map((value) => Math.max(0, value));
    this.screen.planes.forEach((plane, index) => {
      plane.blit(BitPlane.pack(values, picture.width, picture.height, plane.order, 1 << index), 0, 0, 'set');
    });
  }

  /** The block that the system shows in the corner while a Basic program runs. */
  drawBusyBlock(): void {
    for (const plane of this.screen.planes) plane.fill(BUSY_BLOCK, 'set');
  }

  /** @internal */
  protected override layOutText(text: Text, options: TextOptions, controls = true): Layout {
    this.checkTextOptions(options);
    const { font = this.defaultFont(), tokens } = options;
    const codes = typeof text !== 'string' ? this.toCodes(text) : tokens && this.toCodes(this.encode(text, tokens));
    const placement = place(options.cell ? this.onGrid(options) : options, this);
    return layOut(Face.of(font, this.faceSpec(font, options)), codes ?? text, {
      ...placement,
      controls,
      newlineCode: NEWLINE_CODE,
    });
  }

  /** @internal */
  protected override faceSpec(font: Font, options: TextOptions): FaceSpec {
    const spec = super.faceSpec(font, options);
    return spec.codeTable instanceof SetIndex ? spec : { ...spec, codeSet: this.fontCharacter() };
  }

  /** @internal */
  protected override fontCharacter(): SetIndex {
    return SetIndex.of(this.options.set ?? this.setup.roms.characterSet());
  }

  /** @internal */
  protected override defaultFont(): Font {
    return this.options.font ?? super.defaultFont();
  }

  /** @internal Either plane of a stored picture makes a pixel dark. */
  protected override nativeValues({ native }: PixelPicture): Uint8Array | undefined {
    return native?.machine === 'casio' ? native.values.map((value) => (value ? this.ramp.darkest : 0)) : undefined;
  }

  private miniFont(): Font {
    return this.options.miniFont ?? this.setup.roms.font('casio-mini');
  }

  private toCodes(bytes: ArrayLike<number>): number[] {
    if (typeof bytes?.length !== 'number') throw new TypeError('text must be a string, or a list of codes');
    return untilEnd(unpackCodes(checkLength(bytes), this.fontCharacter().set.leads));
  }

  private onGrid({ cell, ...options }: TextOptions): TextOptions {
    const x = (checkInteger('column', cell?.column as number, 1, COLUMNS) - 1) * CELL.width;
    const y = (checkInteger('row', cell?.row as number, 1, ROWS) - 1) * CELL.height;
    return { ...options, x, y, clip: intersect(partOf(this, 'clip', options.clip), TEXT_GRID) };
  }

  private layOutLine(text: Text, options: TextOptions): Layout {
    return this.layOutText(text, options, false);
  }

  private print(layout: Layout, mode: RasterMode): void {
    for (const plane of this.screen.planes) printOnPlane(plane, layout, mode);
  }
}
