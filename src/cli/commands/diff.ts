import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import type { Rect } from '../../../hw/raster/clip.js';
import { encodePng } from '../../formats/pictures/png.js';
import { drawDiffPicture } from '../../golden/diff-picture.js';
import * as parse from '../flags/parse.js';
import { addReadingFlags, addScopes } from '../flags/settings.js';
import { DIFFERENT, examples, printJson, printLines } from '../io/messages.js';
import { refuseOverwrite, save } from '../io/output.js';
import { compareFiles } from './diff-files.js';
import { diffFolders, type FolderFlags } from './diff-folders.js';
import { openSide } from './diff-pair.js';

type Flags = FolderFlags & { readonly output?: string };

function diffFiles(expectedPath: string, actualPath: string, flags: Flags): void {
  if (flags.update || flags.prune || flags.report !== undefined)
    throw new Error('--update, --prune and --report are for two folders');
  if (flags.output !== undefined && !/\.png$/i.test(flags.output))
    throw new Error(`${flags.output}: the diff picture is a PNG, so end its name in .png`);
  refuseOverwrite(flags.output, expectedPath, actualPath);
  const { expected, actual, difference } = compareFiles(
    openSide(expectedPath, flags),
    openSide(actualPath, flags),
    flags,
  );
  if (flags.output !== undefined)
    save(flags.output, { bytes: encodePng(drawDiffPicture(actual.frame, expected.frame, flags)), warnings: [] }, flags);
  if (!difference.equal) process.exitCode = DIFFERENT;
  if (flags.json) printJson(difference);
  else
    printLines(
      difference.equal
        ? [difference.differentPixels > 0 ? 'Equal, within the tolerance.' : 'Equal.']
        : difference.message.split('\n'),
    );
}

function isFolder(path: string): boolean {
  return path !== '-' && statSync(path).isDirectory();
}

function run(expected: string, actual: string, flags: Flags): void {
  // The first --update makes the folder of goldens.
  const toBeMade = flags.update && !existsSync(expected);
  const folders = toBeMade ? isFolder(actual) : isFolder(expected);
  if (folders !== isFolder(actual)) throw new Error('give two files or two folders, not one of each');
  if (!folders) diffFiles(expected, actual, flags);
  else if (flags.output !== undefined) throw new Error('-o is for two files; for folders use --report');
  else diffFolders(expected, actual, flags);
}

export function addDiff(program: Command): void {
  const command = program
    .command('diff')
    .summary('compare two pictures, dumps or folders exactly')
    .description('Compare two pictures or dumps, or two folders of them. The exit status is 1 if they differ.')
    .argument('<expected>', 'the golden, or a folder of goldens')
    .argument('<actual>')
    .option('-o, --output <file>', 'write a PNG of both and their differences')
    .option('--json', 'print the result as JSON')
    .option('--region <x,y,WxH>', 'compare only this part', parse.rect)
    .option('--ignore <x,y,WxH>', 'leave this part out; may be repeated', (text: string, before: Rect[] = []) => [
      ...before,
      parse.rect(text),
    ])
    .option('--max-channel-step <n>', 'count a pixel as equal if no channel is off by more than this', parse.integer)
    .option('--max-different-pixels <n>', 'allow this many pixels to differ', parse.integer)
    .optionsGroup('Folders:')
    .option('--update', 'write the goldens that are new or differ')
    .option('--prune', 'delete the goldens that nothing matches')
    .option('--report <file>', 'write one HTML page with the differences', parse.path)
    .optionsGroup('Device:')
    .option('-d, --device <name>', "whose memory the dumps are (default: by a dump's length)");
  addReadingFlags(addScopes(command, 'Device:', 'device'), ['picture'])
    .addHelpText(
      'after',
      examples('diff menu.png menu.bin -d casio -o diff.png', 'diff goldens out --report report.html'),
    )
    .action(run);
}
