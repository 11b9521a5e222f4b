// What a terminal in raw mode sends, as keys, text and touches.
//
// Facts: xterm's control sequences: cursor and function keys, SGR mouse reports (1006) and bracketed paste (2004).

import type { Action } from '../../computer/player.js';

export type TerminalEvent = Action | { readonly kind: 'quit' };

const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
/** These match what follows an ESC. */
const MOUSE = /^\[<(\d+);(\d+);(\d+)([Mm])/;
const KEY = /^[[O](\d*)(?:;(\d+))?([A-Z~])/;
const OTHER_SEQUENCE = /^\[[0-?]*[ -/]*[@-~]/;
const UNFINISHED = /^(\[[0-?]*|O)$/;

// biome-ignore format: the keys by their groups
const KEYS: Readonly<Record<string, string>> = {
  A: 'up', B: 'down', C: 'right', D: 'left', H: 'home', F: 'end', Z: 'shift+tab',
  P: 'f1', Q: 'f2', R: 'f3', S: 'f4',
  1: 'home', 2: 'insert', 3: 'delete', 4: 'end', 5: 'pageUp', 6: 'pageDown', 7: 'home', 8: 'end',
  11: 'f1', 12: 'f2', 13: 'f3', 14: 'f4', 15: 'f5', 17: 'f6', 18: 'f7', 19: 'f8', 20: 'f9', 21: 'f10', 23: 'f11', 24: 'f12',
};
/** By their bits in a key's second parameter, less one. */
const MODIFIERS = ['shift', 'alt', 'ctrl'];
const MOUSE_BITS = { button: 3, motion: 32, wheel: 64 } as const;
const RIGHT_BUTTON = 2;

const key = (chord: string): Action => ({ kind: 'key', chord });

const CONTROLS: Readonly<Record<string, TerminalEvent>> = {
  '\x03': { kind: 'quit' },
  // Ctrl+C is taken, so Ctrl+\ stands for it.
  '\x1c': key('ctrl+c'),
  '\b': key('back'),
  '\x7f': key('back'),
  '\t': key('tab'),
  '\r': key('enter'),
  '\n': key('enter'),
};

function characterEvent(character: string): TerminalEvent | undefined {
  if (character in CONTROLS) return CONTROLS[character];
  const code = character.charCodeAt(0);
  if (code >= 1 && code <= 26) return key(`ctrl+${String.fromCharCode(code + 0x60)}`);
  return code < 0x20 ? undefined : { kind: 'type', text: character };
}

function keyEvent([, number, modifiers, letter]: RegExpExecArray): Action | undefined {
  const name = KEYS[letter === '~' ? number : letter];
  const held = MODIFIERS.filter((_, bit) => (Number(modifiers ?? 1) - 1) & (1 << bit));
  return name === undefined ? undefined : key([...held, name].join('+'));
}

export class TerminalInput {
  /** The start of a sequence whose end has not come yet. */
  private pending = '';
  private isDragging = false;

  read(chunk: string): TerminalEvent[] {
    const events: TerminalEvent[] = [];
    this.pending += chunk;
    for (let next = this.next(); next; next = this.next()) {
      this.pending = this.pending.slice(next.length);
      if (next.event) events.push(next.event);
    }
    return events;
  }

  private next(): { length: number; event?: TerminalEvent } | undefined {
    const text = this.pending;
    if (text === '') return undefined;
    if (text[0] !== ESC) {
      const [character] = text;
      return { length: character.length, event: characterEvent(character) };
    }
    if (text.startsWith(PASTE_START)) {
      const end = text.indexOf(PASTE_END);
      const pasted = text.slice(PASTE_START.length, end).replace(/\r\n?/g, '\n');
      return end < 0 ? undefined : { length: end + PASTE_END.length, event: { kind: 'paste', text: pasted } };
    }
    const rest = text.slice(1);
    if (UNFINISHED.test(rest)) return undefined;
    const mouse = MOUSE.exec(rest);
    if (mouse) return { length: 1 + mouse[0].length, event: this.mouseEvent(mouse) };
    const named = KEY.exec(rest);
    if (named) return { length: 1 + named[0].length, event: keyEvent(named) };
    if (/^[a-z\d]/.test(rest)) return { length: 2, event: key(`alt+${rest[0]}`) };
    return { length: 1 + (OTHER_SEQUENCE.exec(rest)?.[0].length ?? 0) };
  }

  private mouseEvent([, code, x, y, letter]: RegExpExecArray): Action | undefined {
    const bits = Number(code);
    const button = bits & MOUSE_BITS.button;
    const place = { column: Number(x), row: Number(y) };
    if (bits & MOUSE_BITS.wheel) return button > 1 ? undefined : { kind: 'scroll', ...place, detail: button ? -1 : 1 };
    const detail = Number(button === RIGHT_BUTTON);
    const wasDragging = this.isDragging;
    this.isDragging = (bits & MOUSE_BITS.motion) !== 0;
    // As in the game, only a drag ends in a drop.
    if (letter === 'm') return wasDragging ? { kind: 'drop', ...place, detail } : undefined;
    return { kind: this.isDragging ? 'drag' : 'touch', ...place, detail };
  }
}
