import type { Command } from 'commander';
import { drawChart } from '../../convert/chart.js';
import type { CodeRange } from '../../convert/font.js';
import { pixelPicture } from '../../model/picture.js';
import type { OutputFlags } from '../flags/output.js';
import * as parse from '../flags/parse.js';
import { addReadingFlags, screenFlags } from '../flags/settings.js';
import { openFont } from '../io/input.js';
import { examples, warnUnused } from '../io/messages.js';
import { deliver, refuseOverwrite } from '../io/output.js';

function run(name: string, flags: OutputFlags & { range?: CodeRange[] }): void {
  refuseOverwrite(flags.output, name);
  warnUnused(flags, screenFlags(flags), 'a chart is on no device');
  deliver({ picture: pixelPicture('frame', drawChart(openFont(name, flags), flags.range)) }, flags);
}

export function addChart(program: Command): void {
  const command = program
    .command('chart')
    .description('show every glyph of a font, labelled by its code')
    .argument('<font>', 'a file, or a name from `fbsim fonts`')
    .option('--range <ranges>', 'only these codes, in hex: 20-7e,a0-ff', parse.ranges)
    .option('-o, --output <file>', '.png, or .txt text art (default: the terminal)', parse.path)
    .option('--to <format>', 'a name from `fbsim formats` (default: by extension)')
    .option('--scale <n>', 'whole-number zoom', parse.integer);
  addReadingFlags(command, ['font'])
    .addHelpText('after', examples('chart psion --range 20-7e --scale 2 -o chart.png'))
    .action(run);
}
