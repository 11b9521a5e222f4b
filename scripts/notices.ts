// The licences of the libraries that a bundle took in.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

export function libraryNotices(metafile: Metafile): string[] {
  const inputs = Object.keys(metafile.inputs);
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : license}\n`;
  });
}

/** It is a file beside the bundle, and its package has only the wrapper's own licence. */
export function freetypeNotice(): string {
  return `freetype.wasm, from the package freetype-wasm, holds FreeType and Brotli.

This software is based in part on the work of the FreeType Team. Portions of this software are copyright © 2022 The
FreeType Project (www.freetype.org). All rights reserved. They are used under the FreeType License.

Brotli is copyright © the Brotli Authors, under the same MIT terms as the package:

${readFileSync('node_modules/freetype-wasm/LICENSE', 'utf8').trim()}
`;
}

export function joinNotices(notices: readonly string[]): string {
  return ['These works are bundled in this folder.\n', ...notices].join(`\n${'-'.repeat(80)}\n`);
}
