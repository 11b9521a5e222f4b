// The keyboard, the mouse and the clipboard on the canvas of a running program.

import { CELL_HEIGHT, CELL_WIDTH } from '../../../hw/opencomputers/character-rom.js';
import type { PointerStep } from '../../computer/input-script.js';
import { type KeySignal, keySignals, typingSignals } from '../../computer/keys.js';
import type { Action } from '../../computer/player.js';

/** The browser's names for keys that are not characters. Without `Arrow`, a script's are the same. */
const NAMED_KEYS =
  /^(?:Arrow)?(Up|Down|Left|Right|Enter|Tab|Backspace|Delete|Insert|Home|End|Page(?:Up|Down)|Shift|Control|Alt|F\d|F1[0-2])$/;
const RIGHT_BUTTON = 2;

function pressOf({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): KeySignal | undefined {
  if (metaKey) return undefined;
  // Ctrl with Alt may be AltGr, which types.
  if (ctrlKey && !altKey && /^[a-z]$/i.test(key)) return keySignals(`ctrl+${key}`)[1];
  if ([...key].length === 1) return typingSignals(key)[0];
  const name = NAMED_KEYS.exec(key)?.[1];
  return name === undefined ? undefined : keySignals(name)[0];
}

function watchKeys(canvas: HTMLCanvasElement, send: (action: Action) => boolean): void {
  const held = new Map<string, KeySignal>();
  const release = (place: string): void => {
    const press = held.get(place);
    if (press) send({ kind: 'half', key: ['key_up', press[1], press[2]] });
    held.delete(place);
  };
  canvas.onkeydown = (event) => {
    // Tab goes to the program, so the keyboard needs another way out. In the game too, it is Escape.
    if (event.key === 'Escape') canvas.blur();
    const isPaste = event.ctrlKey && event.key === 'v';
    const press = isPaste ? undefined : pressOf(event);
    if (!press || !send({ kind: 'half', key: press })) return;
    held.set(event.code, press);
    event.preventDefault();
  };
  canvas.onkeyup = ({ code }) => release(code);
  canvas.onblur = () => [...held.keys()].forEach(release);
  // A canvas is not editable, so its paste goes to the document.
  document.addEventListener('paste', ({ clipboardData }) => {
    const text = clipboardData?.getData('text/plain').replace(/\r\n/g, '\n');
    if (text && document.activeElement === canvas) send({ kind: 'paste', text });
  });
}

function watchPointer(canvas: HTMLCanvasElement, send: (action: Action) => boolean): void {
  const stepAt = (kind: PointerStep['kind'], { offsetX, offsetY }: MouseEvent, detail: number): PointerStep => ({
    kind,
    column: Math.floor((offsetX / canvas.clientWidth) * (canvas.width / CELL_WIDTH)) + 1,
    row: Math.floor((offsetY / canvas.clientHeight) * (canvas.height / CELL_HEIGHT)) + 1,
    detail,
  });
  /** The last signal of a button that is still held. */
  let last: PointerStep | undefined;
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    last = stepAt('touch', event, Number(event.button === RIGHT_BUTTON));
    send(last);
  };
  canvas.onpointermove = (event) => {
    const step = last && stepAt('drag', event, last.detail);
    if (!step || (step.column === last?.column && step.row === last.row)) return;
    last = step;
    send(step);
  };
  canvas.onlostpointercapture = () => {
    if (last?.kind === 'drag') send({ ...last, kind: 'drop' });
    last = undefined;
  };
  canvas.oncontextmenu = (event) => event.preventDefault();
  // Only once the screen has been chosen, or it would trap the page's scrolling.
  canvas.onwheel = (event) => {
    if (document.activeElement !== canvas || event.deltaY === 0) return;
    if (send(stepAt('scroll', event, event.deltaY < 0 ? 1 : -1))) event.preventDefault();
  };
}

/** `send` says whether a program is running to take the action. */
export function watchControls(canvas: HTMLCanvasElement, send: (action: Action) => boolean): void {
  watchKeys(canvas, send);
  watchPointer(canvas, send);
}
