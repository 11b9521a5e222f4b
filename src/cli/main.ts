import { BAD_INPUT, printError } from './io/messages.js';
import { runProgram } from './program.js';
import { prepareSafeExit } from './safe-exit.js';

const beforeExit = prepareSafeExit();

// A failed write to standard output ends up here. Listening on the stream itself would make Node load its stream and
// socket modules, even for a command that prints nothing.
process.on('uncaughtException', (error: NodeJS.ErrnoException) => {
  // The reader has all that it wanted, as `head` does.
  const readerLeft = error.code === 'EPIPE';
  if (!readerLeft) printError(error);
  beforeExit();
  process.exit(readerLeft ? (process.exitCode ?? 0) : BAD_INPUT);
});

runProgram(process.argv.slice(2)).then(beforeExit);
