import { Command, CommanderError, Option } from 'commander';
import { KERNEL_CHOICES, setKernels } from '../../hw/simd/core.js';
import manifest from '../../package.json' with { type: 'json' };
import type { Values } from '../devices/setting.js';
import { FORMAT_CREDITS } from '../formats/table.js';
import { addBench } from './commands/bench.js';
import { addChart } from './commands/chart.js';
import { addConvert } from './commands/convert.js';
import { addDiff } from './commands/diff.js';
import { addExtract } from './commands/extract.js';
import { addInfo } from './commands/info.js';
import { addLists } from './commands/lists.js';
import { addRun } from './commands/run.js';
import { addServe } from './commands/serve.js';
import { addShow } from './commands/show.js';
import { addText } from './commands/text.js';
import { AFTER_DASHES, settleMinusWords } from './flags/minus-words.js';
import { BAD_INPUT, examples, printError } from './io/messages.js';

/** In the order of the help. */
const COMMANDS: Readonly<Record<string, (program: Command) => void>> = {
  text: addText,
  show: addShow,
  run: addRun,
  chart: addChart,
  info: addInfo,
  convert: addConvert,
  extract: addExtract,
  diff: addDiff,
  bench: addBench,
  devices: addLists,
  serve: addServe,
};

const ADVICE = [
  ['too many arguments', ' Put quotes around one that has spaces.'],
  ['unknown option', `. ${AFTER_DASHES}`],
];

/** Commander's message, as one line like any other. */
function printUsageError(text: string): void {
  const message = text.replace(/^error: /, '').replace(/\n(?=\(Did)/, ' ');
  const advice = ADVICE.find(([start]) => message.startsWith(start))?.[1] ?? '';
  printError(message.trim() + advice);
}

/** Making the flags of every command takes a tenth of a short run, so `only` may name the one that is wanted. */
export function createProgram(only = ''): Command {
  const program = new Command('fbsim')
    .description(manifest.description)
    .version(manifest.version)
    .addOption(
      new Option('--kernels <kind>', 'force SIMD or typed arrays, as FBSIM_KERNELS does').choices(KERNEL_CHOICES),
    )
    .exitOverride()
    .configureOutput({ outputError: printUsageError })
    .addHelpText(
      'after',
      `${examples('text Hello -d all -o hello.png', 'convert font.ttf font.okf --size 14')}\n\n${FORMAT_CREDITS.join('\n').replace('. ', '.\n')}`,
    )
    .hook('preAction', (root) => {
      if (root.opts().kernels) setKernels(root.opts().kernels);
    });
  for (const add of Object.hasOwn(COMMANDS, only) ? [COMMANDS[only]] : Object.values(COMMANDS)) add(program);
  return program;
}

/** Runs the command that these words name, and sets the exit status. */
export async function runProgram(words: readonly string[]): Promise<void> {
  let flags: Values = {};
  const program = createProgram(words[0]).hook('preAction', (_, command) => {
    flags = command.opts();
  });
  try {
    await program.parseAsync(settleMinusWords(program, words), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) printError(error, flags);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
  }
}
