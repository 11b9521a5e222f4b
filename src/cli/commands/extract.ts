import { lstatSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { extractFiles, type Find } from '../../formats/extract.js';
import { readLimited, writeWhole } from '../../node/files.js';
import { hex, plural } from '../../support/wording.js';
import * as parse from '../flags/parse.js';
import { naming } from '../io/errors.js';
import { examples, note, printJson, printLines, tabulate, warner } from '../io/messages.js';

/** The offset comes first, so no name is hidden, reserved on Windows, or taken for a flag. A file that is there already is kept. */
function freePath(folder: string, { name, offset, format }: Find, counts: Map<string, number>): string {
  const plain = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z\d]+/g, '-')
    .slice(0, 40)
    .replace(/^-|-$/g, '');
  const stem = `${hex(offset, 6).toLowerCase()}-${plain || format.name}`;
  for (let count = (counts.get(stem) ?? 0) + 1; ; count++) {
    const path = join(folder, `${stem}${count > 1 ? `-${count}` : ''}${format.extensions[0]}`);
    counts.set(stem, count);
    if (!lstatSync(path, { throwIfNoEntry: false })) return path;
  }
}

function run(path: string, { output, json }: { output: string; json?: boolean }): void {
  const finds = naming(path, () => extractFiles(readLimited(path), warner({}, path)));
  if (finds.length > 0) mkdirSync(output, { recursive: true });
  const counts = new Map<string, number>();
  const written = finds.map((find) => {
    const file = freePath(output, find, counts);
    writeWhole(file, find.bytes);
    return { file, format: find.format.name, name: find.name, offset: find.offset, bytes: find.bytes.length };
  });
  if (json) printJson(written);
  else
    printLines(tabulate(written.map(({ file, format, bytes, name }) => [file, format, plural(bytes, 'byte'), name])));
  if (finds.length === 0) note(`${path}: no font or picture was found`);
}

export function addExtract(program: Command): void {
  program
    .command('extract')
    .description('pull fonts and pictures out of a ROM dump, a program or C source')
    .argument('<file>')
    .requiredOption('-o, --output <folder>', 'where to write them; nothing there is overwritten', parse.path)
    .option('--json', 'list what was written as JSON')
    .addHelpText('after', examples('extract s3a.rom -o fonts'))
    .action(run);
}
