// A run in the terminal, in real time. The terminal is put back as it was, however the run ends.

import { setTimeout as sleep } from 'node:timers/promises';
import { LiveRun, REFRESH } from '../../computer/live.js';
import type { Machine } from '../../computer/machine.js';
import type { CellPicture } from '../../model/picture.js';
import { previewCells, type Terminal } from '../../view/terminal.js';
import { terminal } from '../io/preview.js';
import { TerminalInput } from './terminal-input.js';

const CSI = '\x1b[';
/** The other screen; reports of the mouse's buttons and drags, in SGR form; marks around a paste. */
const MODES_ON = [1049, 1002, 1006, 2004];
/** The cursor, and wrapping. */
const MODES_OFF = [25, 7];
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

const setModes = (modes: number[], letter: 'h' | 'l'): string =>
  modes.map((mode) => `${CSI}?${mode}${letter}`).join('');

/** Gives the function that undoes it. */
function takeOverTerminal(): () => void {
  const { stdin, stdout } = process;
  const restore = (): void => {
    process.off('exit', restore);
    for (const signal of ENDING_SIGNALS) process.off(signal, endBy);
    // After a hang-up there is no terminal left to put back.
    for (const stream of [stdin, stdout]) stream.once('error', () => {});
    stdout.write(`${CSI}0m${setModes(MODES_OFF, 'h')}${setModes(MODES_ON.toReversed(), 'l')}`);
    stdin.setRawMode(false).pause();
  };
  const endBy = (signal: NodeJS.Signals): void => {
    restore();
    process.kill(process.pid, signal);
  };
  process.on('exit', restore);
  for (const signal of ENDING_SIGNALS) process.on(signal, endBy);
  stdin.setRawMode(true).setEncoding('utf8');
  stdout.write(setModes(MODES_ON, 'h') + setModes(MODES_OFF, 'l'));
  return restore;
}

/** The screen's rows, and a line of help if there is room for it or the screen does not fit. */
function linesOf(picture: CellPicture, window: Terminal, windowRows: number): string[] {
  const { columns, rows } = picture;
  const lines = previewCells(picture, window).split('\n').slice(0, Math.min(rows, windowRows));
  const isCut = columns > window.columns || rows > windowRows;
  const help = isCut
    ? `Ctrl+C quits. The screen is ${columns}x${rows}: enlarge the window, or try -d oc-t2.`
    : 'Ctrl+C quits. Ctrl+\\ sends the program Ctrl+C.';
  if (isCut || rows < windowRows) lines[Math.min(rows, windowRows - 1)] = help.slice(0, window.columns);
  return lines;
}

/** Writes only the rows that have changed. */
class Painter {
  private shown: string[] = [];
  private layout = '';

  paint(picture: CellPicture): void {
    const window = terminal() as Terminal;
    const windowRows = process.stdout.rows || 24;
    const layout = `${picture.columns}x${picture.rows} in ${window.columns}x${windowRows}`;
    const isNew = layout !== this.layout;
    const lines = linesOf(picture, window, windowRows);
    // A row in colour is painted to its full width. Any other needs erasing first.
    const changes = lines.map((line, row) => {
      if (!isNew && line === this.shown[row]) return '';
      return `${CSI}${row + 1};1H${line.startsWith(CSI) ? '' : `${CSI}2K`}${line}`;
    });
    const text = (isNew ? `${CSI}2J` : '') + changes.join('');
    if (text !== '') process.stdout.write(text);
    this.shown = lines;
    this.layout = layout;
  }
}

/** Returns when the program ends or the user quits. */
export async function runLive(machine: Machine): Promise<void> {
  if (machine.ending) return;
  const run = new LiveRun(machine);
  const input = new TerminalInput();
  const painter = new Painter();
  let hasQuit = false;
  const quit = (): void => {
    hasQuit = true;
  };
  const onData = (chunk: string): void => {
    for (const event of input.read(chunk)) {
      if (event.kind === 'quit') quit();
      else run.act(event);
    }
  };

  const restore = takeOverTerminal();
  process.stdin.on('data', onData).on('end', quit);
  try {
    while (!hasQuit && !machine.ending) {
      run.catchUp();
      painter.paint(machine.screen.capture());
      await sleep(REFRESH);
    }
  } finally {
    process.stdin.off('data', onData).off('end', quit);
    restore();
  }
}
