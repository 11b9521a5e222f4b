// `npm start`: a word on each machine in the terminal, and a fuller picture in a file.

import { createProgram } from '../src/cli/program.js';
import { encodePng } from '../src/index.js';
import { writeWhole } from '../src/node/files.js';
import { showcase } from './showcase.js';

const OUTPUT = 'fbsim-demo.png';
const command = ['text', 'Hello!', '-d', 'all', '--crop'];

console.log(`$ npx fbsim ${command.join(' ')}\n`);
await createProgram().parseAsync(command, { from: 'user' });
writeWhole(OUTPUT, encodePng(showcase()));
console.log(`\nWrote ${OUTPUT}. Next, try \`npx fbsim --help\` or \`npx fbsim serve\`.`);
