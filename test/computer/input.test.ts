import { describe, expect, test } from 'vitest';
import { parseInputScript } from '../../src/computer/input-script.js';
import { keySignals, typingSignals } from '../../src/computer/keys.js';

const pressed = (signals: ReturnType<typeof keySignals>) =>
  signals.filter(([name]) => name === 'key_down').map(([, character, code]) => [character, code]);

describe('keys', () => {
  test("have LWJGL 2's codes and the characters that they type", () => {
    const names = ['enter', 'backspace', 'up', 'PageDown', 'space', 'a', '0', 'f12', 'shift+1', 'shift+a'];
    expect(pressed(names.flatMap(keySignals)).filter(([, code]) => code !== 42)).toEqual([
      [13, 28],
      [8, 14],
      [0, 200],
      [0, 209],
      [32, 57],
      [97, 30],
      [48, 11],
      [0, 88],
      [33, 2],
      [65, 30],
    ]);
  });

  test('Ctrl is held around the letter, which becomes a control code', () => {
    expect(keySignals('ctrl+s')).toEqual([
      ['key_down', 0, 29],
      ['key_down', 19, 31],
      ['key_up', 19, 31],
      ['key_up', 0, 29],
    ]);
  });

  test('typed text has the codes of a US keyboard, and 0 for what that lacks', () => {
    expect(pressed(typingSignals('Q+é😀\r\n'))).toEqual([
      [81, 16],
      [43, 13],
      [0xe9, 0],
      [0x1f600, 0],
      [13, 28],
    ]);
  });
});

describe('a script', () => {
  test('has a step a line, however the lines end, and keeps the spaces in text', () => {
    const script =
      '# menu\r\n\r\ntype  e\u0301 # b \r\n  KEY ctrl+s \rtouch 3, 4\nscroll 1,2,-1\nwait .5\nsnapshot é-1';
    expect(parseInputScript(script)).toEqual([
      { line: 3, kind: 'type', text: ' é # b ' },
      { line: 4, kind: 'key', chord: 'ctrl+s' },
      { line: 5, kind: 'touch', column: 3, row: 4, detail: 0 },
      { line: 6, kind: 'scroll', column: 1, row: 2, detail: -1 },
      { line: 7, kind: 'wait', seconds: 0.5 },
      { line: 8, kind: 'snapshot', name: 'é-1' },
    ]);
  });

  test.each([
    ['click 1,1', /expected type, key, paste, touch/],
    ['key entr', /no key is named "entr"/],
    ['key constructor', /no key is named/],
    ['key escape', /closes the screen in the game/],
    ['touch 5', /expected X,Y/],
    ['touch 0,1', /count from 1/],
    ['touch 1,1,2', /expected X,Y/],
    ['scroll 1,1', /X,Y,-1/],
    ['wait soon', /must be a number from 0 to 86400/],
    ['wait 1,5', /must be a number/],
    ['type', /expected some text/],
    ['snapshot ../up', /expected a name/],
    ['snapshot First', /an earlier snapshot has that name/],
  ])('refuses "%s", and says on which line', (step, message) => {
    const parse = () => parseInputScript(`snapshot first\n${step}`);
    expect(parse).toThrow(message);
    expect(parse).toThrow(`line 2, "${step}": `);
  });
});
