import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { checkInteger } from '../../../hw/check.js';
import { packagePath } from '../../node/package-root.js';
import { type RunningServer, startServer } from '../../node/server.js';
import * as parse from '../flags/parse.js';
import { examples, note, printLines } from '../io/messages.js';

const USUAL_PORT = 9860;

async function listen(files: readonly string[], port: number | undefined): Promise<RunningServer> {
  const pageFolder = packagePath('dist', 'web');
  if (!existsSync(pageFolder)) throw new Error('the playground has not been built; run `npm run build`');
  try {
    return await startServer({ port: port ?? USUAL_PORT, pageFolder, files });
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw cause;
    if (port === undefined) return listen(files, 0);
    throw new Error(`port ${port} is ${code === 'EACCES' ? 'not allowed' : 'in use'}; --port 0 takes a free one`, {
      cause,
    });
  }
}

async function run(files: string[], { port }: { port?: number }): Promise<void> {
  if (port !== undefined) checkInteger('--port', port, 0, 0xffff);
  for (const file of files)
    if (file === '-' || !statSync(file).isFile()) throw new Error(`${file}: only a plain file can be served`);
  const { url } = await listen([...new Set(files)], port);
  printLines([url]);
  note('Open that address in a browser. Ctrl+C stops the server.');
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .summary('try fonts and pictures in a browser')
    .description('Serve the playground on 127.0.0.1, and print its address.')
    .argument('[file...]', 'fonts and pictures for the page, which reloads each when it changes')
    .option(
      '-p, --port <n>',
      `0 takes any free one (default: ${USUAL_PORT}, or a free one if that is in use)`,
      parse.integer,
    )
    .addHelpText('after', examples('serve', 'serve my-font.bdf title.png --port 8080'))
    .action(run);
}
