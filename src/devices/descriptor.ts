import type { Device, DeviceSetup, Glass } from '../firmware/device.js';
import type { Text } from '../firmware/text/options.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import type { Setting, Values } from './setting.js';

/** A bundled font by name, or nothing while it is still being fetched. */
export type LoadBundled = (name: string) => Font | undefined;

/** @internal */
export interface Model {
  /** What `createDevice` and `--device` call it. */
  readonly name: string;
  readonly description: string;
  /** For the playground's list. A model without one is only another name for the one before it. */
  readonly label?: string;
  /** The length of its video memory as it starts. A screen of cells has none. */
  readonly dumpBytes?: number;
  create(setup: DeviceSetup, options: Values): Device;
}

/** @internal All that the library, the command and the playground know of a machine. */
export interface Descriptor {
  /** The `machine` of its devices. */
  readonly name: string;
  readonly title: string;
  readonly models: readonly Model[];
  /** The model that stands for the machine in `-d all`. */
  readonly featured?: string;
  /** A name from `fbsim fonts`, of a font that is embedded. */
  readonly defaultFont: string;
  /** What marks a font as the machine's, where the format is not the machine's alone. `fbsim bench` then draws it there. */
  readonly ownFonts?: Partial<Pick<Font, 'format' | 'encoding' | 'height'>>;
  /** The setting that makes such a font the screen's own, where glyphs are only drawn at scan-out. */
  readonly romSetting?: string;
  /** Its text has one bit of ink, so outlines are hinted for that. */
  readonly oneBitText?: true;
  /** What `createDevice` takes. A setting of the same name supplies one. */
  readonly options?: readonly string[];
  /** Its own flags and controls. Those for text and pictures are also options of `drawText` and `drawPicture`. */
  readonly settings?: readonly Setting[];
  /** Options of `drawText` that are no settings. */
  readonly textOptions?: readonly string[];
  /** Settings that its own font cannot honour. */
  readonly needFont?: readonly string[];
  /** For the LCD look, where the panel's colours are not those of its frames. */
  readonly glass?: Glass;
  /** The format in which a screen that has no dump is saved. */
  readonly memoryFormat?: string;
  /** How the playground first shows it. Its case is drawn by the case.css beside the descriptor. */
  readonly card?: { readonly badge?: string; readonly keys?: readonly string[]; readonly model?: string } & Values;
  /** Options for `createDevice` that are worked out from the settings, or from what its own font will draw. */
  deriveOptions?(values: Values, content: Text | Picture | undefined, loadBundled: LoadBundled): Values;
  /** Draws what its system puts over everything else. */
  finish?(device: Device, values: Values): void;
}
