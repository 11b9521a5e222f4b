import { BAD_INPUT, printError } from './io/messages.js';
import { runProgram } from './program.js';

// A failed write to standard output ends up here. Listening on the stream itself would make Node load its stream and
// socket modules, even for a command that prints nothing.
process.on('uncaughtException', (error: NodeJS.ErrnoException) => {
  // The reader has all that it wanted, as `head` does.
  if (error.code === 'EPIPE') process.exit(process.exitCode ?? 0);
  printError(error);
  process.exit(BAD_INPUT);
});

runProgram(process.argv.slice(2));
