import type { Command } from 'commander';
import { opencomputers } from '../../devices/opencomputers/descriptor.js';
import { inScope } from '../../devices/setting.js';
import { addOutputFlags } from '../flags/output.js';
import * as parse from '../flags/parse.js';
import { addSettings } from '../flags/settings.js';
import { examples } from '../io/messages.js';
import { runLuaProgram } from '../run/program.js';

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .summary('run an OpenComputers program, in Lua')
    .description(
      'Run an OpenComputers program, and show the screen that it leaves. A .gif or an .ogf records the whole run.\n' +
        'In a terminal, with none of -o, --input and --seconds, it runs live with your keys and mouse.',
    )
    .argument('[program]', 'a Lua file, whose folder becomes /home; with --os it may be left out')
    .argument('[args...]', 'for the program; put -- before them')
    .optionsGroup('Running:')
    .option('--input <file>', 'a script of keys, text, touches, waits and snapshots', parse.path)
    .option(
      '--seconds <n>',
      'simulated time after the last input (default: 10, or to the end of a program that only sleeps until then)',
      parse.decimal,
    )
    .option('--components <file>', 'a Lua file that returns fake components', parse.path)
    .option('--os <path>', "the mod's jar, or a folder with an init.lua (default: a stand-in for OpenOS)", parse.path)
    .option('--seed <n>', 'for math.random and the addresses (default: 0)', parse.integer)
    .option('--profile', 'list what the GPU calls of each line cost in the game')
    .option('--strict', 'make any warning an error')
    .optionsGroup('Device:')
    .option('-d, --device <name>', 'oc, oc-t2 or oc-t1 (default: oc, which is tier 3)');
  addOutputFlags(addSettings(command, 'Device:', inScope(opencomputers.settings ?? [], 'device')))
    .addHelpText(
      'after',
      examples(
        'run menu.lua -d oc-t2',
        'run menu.lua --input menu.input -o menu.png',
        'run menu.lua --os OpenComputers.jar --profile -o menu.gif -- --title=Plant',
      ),
    )
    .action(runLuaProgram);
}
