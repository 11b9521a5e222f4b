import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { packagePath } from '../src/node/package-root.js';

/** Holds the bundled rows, the compiled peers and their inputs. */
export const BUILD = packagePath('bench', '.build');
export const CORPUS = resolve(process.env.FBSIM_CORPUS || packagePath('..', 'shared', 'corpus'));
export const HAS_CORPUS = existsSync(CORPUS);
