// The keyboard: LWJGL 2's key codes under OpenOS's names for them, and the signals that a key sends.

import { printable } from '../support/wording.js';

export type KeySignal = [name: 'key_down' | 'key_up', character: number, code: number];

/** Keys whose codes follow one another, by the first code. */
const RUNS: Readonly<Record<number, string>> = {
  2: '1 2 3 4 5 6 7 8 9 0 minus equals back tab q w e r t y u i o p lbracket rbracket enter lcontrol',
  30: 'a s d f g h j k l semicolon apostrophe grave lshift backslash z x c v b n m comma period slash rshift',
  55: 'numpadmul lmenu space capital f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 numlock scroll',
  71: 'numpad7 numpad8 numpad9 numpadsub numpad4 numpad5 numpad6 numpadadd numpad1 numpad2 numpad3 numpad0 numpaddecimal',
  87: 'f11 f12',
  100: 'f13 f14 f15 f16 f17 f18',
  112: 'kana f19',
  121: 'convert',
  123: 'noconvert',
  125: 'yen',
  141: 'numpadequals',
  144: 'circumflex at colon underline kanji stop ax',
  156: 'numpadenter rcontrol',
  179: 'numpadcomma',
  181: 'numpaddiv',
  184: 'rmenu',
  197: 'pause',
  199: 'home up pageUp',
  203: 'left',
  205: 'right',
  207: 'end down pageDown insert delete',
};

export const KEY_CODES: ReadonlyMap<string, number> = new Map(
  Object.entries(RUNS).flatMap(([first, names]) =>
    names.split(' ').map((name, at): [string, number] => [name, Number(first) + at]),
  ),
);

/** What the other keys of a US keyboard type: plain, and with Shift. A letter types itself. */
const TYPED: Readonly<Record<string, string>> = {
  ...Object.fromEntries(Array.from(')!@#$%^&*(', (shifted, digit) => [digit, `${digit}${shifted}`])),
  minus: '-_',
  equals: '=+',
  lbracket: '[{',
  rbracket: ']}',
  semicolon: ';:',
  apostrophe: `'"`,
  grave: '`~',
  backslash: '\\|',
  comma: ',<',
  period: '.>',
  slash: '/?',
  space: ' ',
  back: '\b',
  tab: '\t',
  enter: '\r',
  delete: '\x7f',
  ...Object.fromEntries(Array.from('0123456789', (digit) => [`numpad${digit}`, digit])),
  numpadenter: '\r',
  numpadadd: '+',
  numpadsub: '-',
  numpadmul: '*',
  numpaddiv: '/',
  numpaddecimal: '.',
};

const ALIASES: Readonly<Record<string, string>> = {
  alt: 'lmenu',
  backspace: 'back',
  control: 'lcontrol',
  ctrl: 'lcontrol',
  shift: 'lshift',
};

const CONTROL_MASK = 0x1f;

const typedBy = (name: string): string => (/^[a-z]$/.test(name) ? name + name.toUpperCase() : (TYPED[name] ?? ''));
const codeOf = (name: string): number => KEY_CODES.get(name) as number;

function keyThatTypes(character: string): string | undefined {
  return [...KEY_CODES.keys()].find((name) => !name.startsWith('numpad') && typedBy(name).includes(character));
}

function stroke(character: number, code: number): KeySignal[] {
  return [
    ['key_down', character, code],
    ['key_up', character, code],
  ];
}

/** A character that a US keyboard lacks has the key code 0. A newline is Enter. */
export function typingSignals(text: string): KeySignal[] {
  return Array.from(text.replace(/\r?\n/g, '\r')).flatMap((character) => {
    const name = keyThatTypes(character);
    return stroke(character.codePointAt(0) as number, name ? codeOf(name) : 0);
  });
}

function findKey(given: string): string {
  const lower = given.toLowerCase();
  const wanted = Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : lower;
  const name = [...KEY_CODES.keys()].find((known) => known.toLowerCase() === wanted);
  if (name) return name;
  if (/^esc(ape)?$/.test(lower)) throw new RangeError('no program sees Escape, which closes the screen in the game');
  const examples = 'a, 1, enter, backspace, space, up, pageDown, f1 and ctrl+s';
  throw new RangeError(`no key is named "${printable(given)}"; names are those of keyboard.keys, such as ${examples}`);
}

/** For a name such as `enter`, or `ctrl+s`, which holds Ctrl around the S. */
export function keySignals(chord: string): KeySignal[] {
  const held = chord.split('+').map((part) => findKey(part.trim()));
  const name = held.pop() as string;
  const holds = (modifier: string): boolean => held.some((key) => key.endsWith(modifier));
  const typed = typedBy(name);
  const character = (holds('shift') ? typed.at(-1) : typed.at(0))?.charCodeAt(0) ?? 0;
  const isControlCode = holds('control') && /^[a-z]$/.test(name);
  return [
    ...held.map((key): KeySignal => ['key_down', 0, codeOf(key)]),
    ...stroke(isControlCode ? character & CONTROL_MASK : character, codeOf(name)),
    ...held.toReversed().map((key): KeySignal => ['key_up', 0, codeOf(key)]),
  ];
}
