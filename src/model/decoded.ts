import type { Warned } from '../support/warnings.js';

/** What a file says about itself, by field name. */
export type Header = Readonly<Record<string, string | number>>;

/** What every decoded file carries. */
export interface Decoded extends Warned {
  /** The format's name as `fbsim formats` lists it. */
  readonly format: string;
  readonly header: Header;
  /** What the `item` option can choose from, in a file that holds several things. */
  readonly items?: readonly Item[];
}

export interface Item {
  readonly name: string;
  /** Such as `font`, `bitmap`, `picture`, `capture` or `program`. */
  readonly type: string;
  readonly description: string;
}

/** What a format of several files is written as. Names are paths from the output's folder, with `/` between their parts. */
export interface EncodedFiles {
  /** Every file to write. */
  readonly files: readonly { readonly name: string; readonly bytes: Uint8Array }[];
  /** Files of an earlier version, which would spoil this one if they stayed. */
  readonly obsolete?: readonly string[];
}

export interface Encoded extends Warned, Partial<EncodedFiles> {
  /** The file, or the first of `files`. */
  readonly bytes: Uint8Array;
  /** What a program must know beside the bytes of a sprite: its `width`, `height`, `key` and so on. */
  readonly constants?: Constants;
}

/** Numbers, and tables of 16-bit words, by name. */
export type Constants = Readonly<Record<string, number | Uint16Array>>;
