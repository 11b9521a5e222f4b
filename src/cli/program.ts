import { Command, Option } from 'commander';
import { KERNEL_CHOICES, setKernels } from '../../hw/simd/core.js';
import manifest from '../../package.json' with { type: 'json' };
import { OKF_CREDIT } from '../formats/gp32/okf/format.js';
import { addBench } from './bench.js';
import { addChart } from './chart.js';
import { addConvert } from './convert.js';
import { addDiff } from './diff.js';
import { addExtract } from './extract.js';
import { addInfo } from './info.js';
import { addLists } from './lists.js';
import { examples, printError, setFlags } from './messages.js';
import { addServe } from './serve.js';
import { addShow } from './show.js';
import { addText } from './text.js';

const COMMANDS = [addText, addShow, addChart, addInfo, addConvert, addExtract, addDiff, addBench, addLists, addServe];

/** Commander's message, as one line like any other. */
function printUsageError(text: string): void {
  const message = text.replace(/^error: /, '').replace(/\n(?=\(Did)/, ' ');
  printError(
    message.trim() + (message.startsWith('too many arguments') ? ' Put quotes around one that has spaces.' : ''),
  );
}

export function createProgram(): Command {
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
      `${examples('text Hello -d all -o hello.png', 'convert font.ttf font.okf --size 14')}\n\n${OKF_CREDIT.replace('. ', '.\n')}`,
    )
    .hook('preAction', (root, command) => {
      if (root.opts().kernels) setKernels(root.opts().kernels);
      setFlags(command.opts());
    });
  for (const add of COMMANDS) add(program);
  return program;
}
