// What the playground's server tells its page.

/** The address of the list of files. On a static host the list is empty. */
export const SERVED_LIST = 'files.json';

/** A file that was named to `fbsim serve`. */
export interface ServedFile {
  /** As it was typed. */
  readonly path: string;
  readonly url: string;
  /** Changes whenever the file does. */
  readonly version: string;
}

/** Beside the page, which fetches it for the first TrueType font. */
export const FREETYPE_FILE = 'freetype.wasm';
