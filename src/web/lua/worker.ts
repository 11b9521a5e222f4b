// Runs one Lua program in real time, off the page's thread.

import engineAddress from 'wasmoon/dist/glue.wasm';
import { fileOf, folderOf } from '../../computer/disk.js';
import { toBytes } from '../../computer/engine/values.js';
import { looksSame } from '../../computer/film.js';
import { LiveRun, REFRESH } from '../../computer/live.js';
import { Machine } from '../../computer/machine.js';
import { createScreen } from '../../computer/screen-device.js';
import { standIn } from '../../computer/system.js';
import type { CellPicture } from '../../model/picture.js';
import type { FromWorker, ToWorker } from './messages.js';

const NAME = 'main.lua';

async function loadEngine(): Promise<WebAssembly.Module> {
  const response = await fetch(engineAddress);
  if (!response.ok) throw new Error(`the Lua engine could not be loaded: status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

async function start(text: string, device: string): Promise<LiveRun> {
  const source = toBytes(text);
  const machine = new Machine(createScreen(device), {
    engine: await loadEngine(),
    system: standIn(),
    home: folderOf([[NAME, fileOf(source)]]),
    homeName: '',
    program: { name: NAME, source },
  });
  machine.boot();
  const run = new LiveRun(machine);
  let shown: CellPicture | undefined;
  const report = (): void => {
    const { ending, handlerErrors } = machine;
    const screen = machine.screen.capture();
    postMessage({
      screen: shown && looksSame(shown, screen) ? undefined : screen,
      handlerErrors: [...handlerErrors],
      hasEnded: ending !== undefined,
      error: ending?.error?.message,
    } satisfies FromWorker);
    shown = screen;
  };
  // The first report starts the page's watchdog, so it comes before the program's first line.
  report();
  setInterval(() => {
    run.catchUp();
    report();
  }, REFRESH);
  return run;
}

addEventListener(
  'message',
  ({ data: first }: MessageEvent<ToWorker>) => {
    if (first.kind !== 'start') return;
    // A rejection, unlike an error, would not reach the page.
    const starting = start(first.source, first.device).catch((error) => void reportError(error));
    addEventListener('message', async ({ data }: MessageEvent<ToWorker>) => {
      if (data.kind !== 'start') (await starting)?.act(data);
    });
  },
  { once: true },
);
