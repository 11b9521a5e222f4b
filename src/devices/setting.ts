// A setting is stated once. The command makes a flag of it, and the playground a control.

import { RASTER_MODES } from '../../hw/raster/bit-plane.js';
import type { Font } from '../model/font.js';

/** By the settings' names. */
export type Values = Readonly<Record<string, unknown>>;

/** `usual` says, for people, what holds when the setting is not given. */
export type ValueType =
  | { readonly type: 'switch'; readonly usual?: true }
  | { readonly type: 'integer'; readonly usual?: number; readonly min?: number; readonly max?: number }
  | {
      readonly type: 'choice';
      readonly choices: readonly (string | number)[];
      /** Default: the first choice. */
      readonly usual?: string;
      readonly aliases?: Readonly<Record<string, string>>;
      /** The choices are too many to list, or have other spellings, so the library checks them. */
      readonly open?: true;
    }
  | { readonly type: 'choices'; readonly choices: readonly string[] }
  | { readonly type: 'effect'; readonly choices: readonly string[]; readonly withIntensity: string }
  | { readonly type: 'size'; readonly usual?: readonly [width: number, height: number] }
  | { readonly type: 'file'; readonly holds: FileKind; readonly repeatable?: true }
  | { readonly type: 'text' | 'color' | 'point' | 'cell' | 'rect' | 'wrap' | 'sprite' | 'numbers' };

export type FileKind = 'font' | 'set' | 'dump';

/** What a setting bears on. `drawing` is both text and pictures. */
export type Scope = 'device' | 'drawing' | 'text' | 'picture' | 'view' | 'reading';

export interface Setting {
  /** The library's option. In kebab case it is the flag, unless `flag` names another. */
  readonly name: string;
  readonly flag?: string;
  readonly scope: Scope;
  readonly value: ValueType;
  /** As the help shows it, such as `<x,y>`. A switch has none. */
  readonly argument?: string;
  readonly help: string;
  readonly label: string;
  /** It changes the layout of video memory, so giving it says whose a dump is. */
  readonly shapesMemory?: true;
  /** With it, text that cannot be seen may be what was meant. */
  readonly mayHideText?: true;
  /** Why it changes nothing in this text, if that is so. */
  whyUnused?(values: Values, font: Font | undefined): string | undefined;
}

export function isGiven({ name, value }: Setting, values: Values): boolean {
  return values[name] !== undefined && !(value.type === 'switch' && values[name] === (value.usual ?? false));
}

/** The values that were given for these settings. */
export function valuesOf(settings: readonly Setting[], values: Values): Values {
  const given = settings.filter((setting) => isGiven(setting, values));
  return Object.fromEntries(given.map(({ name }) => [name, values[name]]));
}

export function inScope(settings: readonly Setting[], ...scopes: Scope[]): Setting[] {
  return settings.filter(({ scope }) => scopes.includes(scope));
}

/** The fields that come first in every setting. Those of a switch have no `argument`. */
export function setting(scope: Scope, usage: string, label: string, help: string, value: ValueType): Setting {
  const [name, argument] = usage.split(' ');
  return { name, argument, scope, label, help, value };
}

// What several machines offer.

export const MODE: Setting = {
  ...setting('text', 'mode <mode>', 'Mode', 'how ink meets the screen', {
    type: 'choice',
    choices: RASTER_MODES,
    usual: 'default',
  }),
  mayHideText: true,
};

export const CELL = setting('text', 'cell <col,row>', 'Cell', 'a place on the text grid, from 1', { type: 'cell' });

export function forShadows(base: Setting): Setting {
  const whyUnused = ({ shadow, mask }: Values, font: Font | undefined): string | undefined =>
    shadow || (font?.shadowColor !== undefined && mask !== false) ? undefined : 'the text is drawn without a shadow';
  return { ...base, whyUnused };
}
