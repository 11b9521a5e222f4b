import type { Frame } from '../../hw/display.js';
import type { Size } from '../../hw/raster/clip.js';
import type { PlaneLayout } from '../../hw/raster/plane-display.js';
import type { ByteReader, RunListener } from '../codec/reader.js';
import type { CharacterSet } from '../model/character-set.js';
import type { Color } from '../model/color.js';
import type { Constants, Decoded, Encoded, EncodedFiles, Header } from '../model/decoded.js';
import type { Font } from '../model/font.js';
import type { Transparency } from '../model/frame-tools.js';
import type { CellPicture, NativePixels, Picture, PixelPicture } from '../model/picture.js';
import type { Dither } from '../model/quantize.js';
import { gatherWarnings, type Warn } from '../support/warnings.js';

/** A calculator's files. It carries the item that was chosen, as a picture or as a program's text. */
export interface Archive extends Decoded {
  readonly kind: 'archive';
  readonly picture?: PixelPicture;
  readonly text?: string;
}

export type Content = Font | Picture | CharacterSet | Archive;

/** A font drawn as a grid of glyphs. `width` and `height` are those of one glyph. */
export interface SheetOptions extends Size {
  /** Blank pixels on every side of each glyph. Default: 0. */
  readonly padding?: number;
  /** Pixels between the cells and around the sheet. Default: 0. */
  readonly border?: number;
  /** The code of the top-left glyph. Default: 32. */
  readonly first?: number;
  /** Trim each glyph's blank columns. */
  readonly proportional?: boolean;
  /** Added after each glyph. Default: 1 if the sheet has padding or is proportional, else 0. */
  readonly spacing?: number;
}

export interface RawSpriteOptions extends Size {
  /** Default, like `padding`: whichever fits the file's length. */
  readonly depth?: 8 | 16;
  readonly padding?: 4 | 8;
}

/** What Node or a browser lends to the formats that need a canvas. */
export interface CanvasHost {
  /** Gives the function that draws the picture at any size. `type` is its media type. */
  openImage(bytes: Uint8Array, type: string, format: string): (size: Size) => Frame;
}

export const FOLDER_OPTIONS = ['fileName', 'readFile', 'listFolder'] as const;

/** For formats of several files, BMFont and gint: the folder that the font is in. */
export interface FolderOptions {
  /** The font's own name in it. */
  readonly fileName?: string;
  /** Fetches a file that lies beside this one, such as a BMFont's page. */
  readonly readFile?: (name: string) => Uint8Array;
  /** Lists a folder that lies beside this file, or for `.` the file's own. */
  readonly listFolder?: (name: string) => readonly string[];
}

export interface DecodeOptions extends FolderOptions {
  /** Read the file as this format, instead of finding the format by content. */
  readonly format?: string;
  /**
   * Which of the file's `items`: a number from 0, or a name; `'name:2'` is the item that is called 2.
   * In a Psion PIC, `'4,5'` is a black and a grey bitmap.
   */
  readonly item?: number | string;
  /** Makes a wrong checksum a warning. */
  readonly ignoreChecksum?: boolean;
  /** What a font's codes mean, in place of what the file says. */
  readonly encoding?: string;
  /** Read a picture as a font. */
  readonly sheet?: SheetOptions;
  /** Read a headerless GP32 sprite. */
  readonly sprite?: RawSpriteOptions;
  /** For TrueType: pixels to the em. Default: 16. */
  readonly size?: number;
  /** For TrueType: false gives hinted one-bit glyphs. One-bit screens and formats take those anyway. Default: true. */
  readonly smooth?: boolean;
  /** For TrueType: whose hints fit the glyphs to the pixels. Default: the font's if it has any, else FreeType's. */
  readonly hinting?: 'font' | 'auto' | 'none';
  /** For TrueType, in a browser or a bundle: the bytes of `freetype-wasm/dist/freetype.wasm`. Node finds them itself. */
  readonly freetype?: Uint8Array;
  /** For the names and programs in a CASIO archive. Default: the fx-9860G's. */
  readonly set?: CharacterSet;
  /** @internal */
  readonly onRuns?: RunListener;
  /** @internal */
  readonly canvas?: CanvasHost;
  /** @internal What C source defines beside the file's array. */
  readonly constants?: Constants;
}

export interface OkfOptions {
  /** Default: as in the source if that is OKF, else 16. The original engine reads only 16. */
  readonly depth?: 8 | 16;
  /** Default: as in the source if that is OKF, else true. */
  readonly rle?: boolean;
  /** The ink. Default: the font's own colours, or white. */
  readonly color?: Color;
  /** False drops the alpha mask. */
  readonly smooth?: boolean;
  /** Makes a soft shadow at this offset. */
  readonly shadow?: { readonly x: number; readonly y: number };
  /** Default: the font's own, or black. */
  readonly shadowColor?: Color;
}

export interface PictureWriteOptions {
  /** For OGF: `author`, `name`, `location` and any keys of your own. */
  readonly metadata?: Readonly<Record<string, string>>;
  /** The slot in a .g1m: `PICT1` to `PICT20`, or `CAPT1` to `CAPT20`. Default: `PICT1`. */
  readonly slot?: string;
  /** For a format with few colours. Default: `none`. */
  readonly dither?: Dither;
  /** A sprite's bits per pixel. Default: 16. */
  readonly depth?: 8 | 16;
  /** A sprite's columns are padded to this many bytes. Default: 4, as the GamePark SDK needs. */
  readonly padding?: 4 | 8;
  /** The colour that stands for a sprite's clear pixels. Pixels of this colour become clear. Default: a magenta. */
  readonly keyColor?: Color;
  /** For a sprite of 8 bits: the GP32's own, or one chosen for the picture. Default: `system`. */
  readonly palette?: 'system' | 'own';
}

export interface FontWriter {
  readonly takes: 'font';
  /** What its codes mean. Default: whatever they mean in the font. */
  readonly encoding?: string;
  /** It has no glyph for a space, and draws one as it draws any missing character. */
  readonly spaceIsFallback?: true;
  /** Each glyph has a box of its own, and is not padded to a cell as tall as the line. */
  readonly boxesGlyphs?: true;
  /** It holds glyphs that have no code. */
  readonly keepsUncoded?: true;
  readonly keepsKerning?: true;
  /** It has one bit of ink, so outlines are hinted for that. */
  readonly oneBit?: true;
  write(font: Font, warn: Warn, options: OkfOptions & FolderOptions): Uint8Array | EncodedFiles;
}

/** Takes a sequence a frame at a time, so that only packed ones are held. */
export interface FrameWriter<P extends Picture> {
  /** `time` is in milliseconds, and undefined unless this is an animation. A frame that is refused changes nothing. */
  add(frame: P, time: number | undefined): void;
  finish(): Uint8Array;
}

type Written = Uint8Array | Pick<Encoded, 'bytes' | 'constants'>;

/** A format holds one picture, or a sequence. `source` is the picture that the frames come from, if there is one. */
type Writes<P extends Picture> =
  | { write(picture: P, warn: Warn, options: PictureWriteOptions): Written }
  | { start(warn: Warn, options: PictureWriteOptions, source: Picture | undefined): FrameWriter<P> };

interface Holds {
  /** The most that it holds. Default: `none`. It is given no more, and with `on-off` a clear pixel is all zeros. */
  readonly transparency?: Transparency;
}

interface TakesPixels {
  readonly takes: 'pixels';
  /** It reduces colours, and so heeds `dither`. */
  readonly fewColors?: true;
}

/** Pixels whose `native` values are this machine's, for the shades of this LCD. */
export interface TakesShades {
  readonly takes: 'shades';
  readonly machine: NativePixels['machine'];
  readonly layout: PlaneLayout;
}

interface TakesCells {
  readonly takes: 'cells';
  /** How many frames can each have their own editable colours. Default: all. */
  readonly palettes?: number;
}

export type PictureWriter = Holds &
  (((TakesPixels | TakesShades) & Writes<PixelPicture>) | (TakesCells & Writes<CellPicture>));

/** What a format can write, and in which shape it must be given it. */
export type Writer =
  FontWriter | PictureWriter | { readonly takes: 'set'; write(set: CharacterSet, warn: Warn): Uint8Array };

export interface Format {
  readonly name: string;
  readonly kind: 'font' | 'picture' | 'set';
  readonly description: string;
  /** The first is the usual one. */
  readonly extensions: readonly string[];
  /** The device whose own format it is. */
  readonly device?: string;
  /** Another model of it, where a file's header says so. */
  deviceFor?(header: Header): string | undefined;
  /** It is made to be compiled in, so a picture in a bare .c or .h has this format. */
  readonly forSource?: true;
  /** Its pixels stand for marks, and not for colours. */
  readonly holdsMarks?: true;
  /** The options that its decoder heeds, beyond those that every decoder of its kind does. */
  readonly readOptions?: readonly (keyof DecodeOptions)[];
  /** What is worth telling of a file that was just written. */
  remark?(header: Header): string;
  /** A notice that the format's licence requires. */
  readonly credit?: string;
  /** How its files begin. `extract` looks for these. */
  readonly signatures?: readonly string[];
  /** Decides in place of the signatures, where they are not enough. */
  sniff?(bytes: Uint8Array): boolean;
  /** For a format without a header: whether what C source defines beside these bytes says that they have it. */
  isDescribedBy?(constants: Constants, bytes: Uint8Array): boolean;
  /** Whether a file beside this picture or folder says that it is of this format. */
  isDescribedBeside?(options: FolderOptions): boolean;
  /** It does not say where a font's baseline is. */
  readonly lacksBaseline?: true;
  /** A glyph is read when it is first needed, so its error comes after loading, and names the file itself. */
  readonly readsGlyphsLate?: true;
  decode(reader: ByteReader, options: DecodeOptions): Content;
  readonly writer?: Writer;
  /** The options that its writer heeds, beyond those that every writer of its kind does. */
  readonly writeOptions?: readonly (keyof OkfOptions | keyof FolderOptions | keyof PictureWriteOptions)[];
}

/** Runs a writer, and gathers its warnings. */
export function collect(write: (warn: Warn) => Uint8Array | EncodedFiles): Encoded {
  return gatherWarnings((warn) => {
    const written = write(warn);
    return 'files' in written ? { bytes: written.files[0].bytes, ...written } : { bytes: written };
  });
}
