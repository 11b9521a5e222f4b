// Runs one Lua program in real time, off the page's thread.

import engineBytes from 'wasmoon/dist/glue.wasm';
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

function start(text: string, device: string): LiveRun {
  const source = toBytes(text);
  const machine = new Machine(createScreen(device), {
    engine: new WebAssembly.Module(engineBytes),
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
    const run = start(first.source, first.device);
    addEventListener('message', ({ data }: MessageEvent<ToWorker>) => data.kind !== 'start' && run.act(data));
  },
  { once: true },
);
