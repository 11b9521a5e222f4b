import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { runLua } from '../../src/node.js';
import '../../src/vitest.js';
import { workspace } from '../support/command.js';
import { evaluate, failureOf, start } from './support.js';

const ECHO = 'while true do print(table.concat({ select(3, require("event").pull("^[^k]")) }, " ")) end';

const DASHBOARD = `
  local component, event = require("component"), require("event")
  local gpu, reactor = component.gpu, component.reactor
  gpu.setResolution(24, 4)
  repeat
    local heat = reactor.getHeat()
    gpu.setBackground(0x333333)
    gpu.fill(1, 1, 24, 4, " ")
    gpu.set(2, 2, ("Heat %d"):format(heat))
    gpu.setBackground(heat > 800 and 0xFF3333 or 0x33CC33)
    gpu.fill(2, 3, heat // 50, 1, " ")
    if event.pull(1, "touch") then reactor.setActive(false) end
  until false`;

class Reactor {
  heat = 400;
  active = true;
  getHeat() {
    return this.heat;
  }
  setActive(active: boolean) {
    this.active = active;
  }
}

test('a dashboard follows its fake, obeys a touch, and matches its golden', async () => {
  const reactor = new Reactor();
  const computer = start(DASHBOARD, { device: 'oc-t2', components: { reactor } });
  expect(computer.text()).toBe('\n Heat 400');
  reactor.heat = 900;
  computer.advance(1);
  // The new resolution took a tick.
  expect([computer.text(), computer.seconds]).toEqual(['\n Heat 900', 1.05]);
  await expect(computer).toMatchGolden('hot-reactor');
  computer.touch(2, 2);
  expect(reactor.active).toBe(false);
});

test('each kind of input is its signal', () => {
  const computer = start(ECHO);
  computer.touch(1, 2);
  computer.drag(3, 4, 1);
  computer.drop(5, 6);
  computer.scroll(7, 8, -1);
  computer.paste('é text');
  computer.signal('redstone_changed', 'address', 3, 0, 15);
  expect(computer.text().split('\n')).toEqual([
    '1 2 0 player',
    '3 4 1 player',
    '5 6 0 player',
    '7 8 -1 player',
    'é text player',
    '3 0 15',
  ]);
});

test('a program gets its arguments, and may be named by a URL', () => {
  const { path } = workspace({ 'main.lua': 'print(...) os.exit(3)' });
  const computer = runLua(pathToFileURL(path('main.lua')), { args: ['-v', 'two words'] });
  expect([computer.text(), computer.exitCode]).toEqual(['-v      two words', 3]);
  expect(() => computer.key('a')).toThrow('the program has ended');
});

test('an error is thrown from the call that led to it, and the screen is still there', () => {
  const computer = start('print("before")\nrequire("event").pull("touch")\nerror("after")');
  expect(failureOf(() => computer.touch(1, 1))).toMatch(/^main\.lua:3: after\n/);
  expect([computer.text(), computer.exitCode]).toEqual(['before', 1]);
});

test('a wait does not end in the middle of a redraw', () => {
  const computer = start(`local gpu = require("component").gpu
    for frame = 1, 9 do
      for _ = 1, 500 do gpu.set(1, 1, "drawing") end
      gpu.set(1, 1, "frame " .. frame)
      os.sleep(1)
    end`);
  computer.advance(1);
  expect(computer.text()).toBe('frame 2');
});

test.each([
  ['a byte-order mark', Buffer.from('\ufeffprint("é")')],
  ['UTF-16', Buffer.from('\ufeffprint("é")\r\n', 'utf16le')],
])('source with %s is read right, also in a module', (_, source) => {
  expect(start('', { files: { 'main.lua': source } }).text()).toBe('é');
  expect(start('require("part")', { files: { 'part.lua': source } }).text()).toBe('é');
});

test.each([
  [{ device: 'gp32' }, 'device must be one of oc, oc-t2, oc-t1'],
  [{ component: {} }, '"component" is not an option of runLua'],
  [{ components: { reactor: 5 } }, 'the component reactor must be an object'],
  [{ components: { a: { address: 'x' }, b: { address: 'x' } } }, 'two components have the address x'],
  [{ args: '-v' }, 'args must be an array'],
  [{ seed: 0.5 }, 'seed must be a whole number'],
])('the options %j are refused', (options, message) => {
  expect(() => start('', options as object)).toThrow(message);
});

describe('a fake component', () => {
  test('gets tables as arrays and objects, and nil as undefined', () => {
    const calls: unknown[] = [];
    const components = { card: { put: (...values: unknown[]) => void calls.push(values) } };
    start('require("component").card.put({ 1, 2 }, { a = { true } }, nil, "é", "\\255")', { components });
    expect(calls).toEqual([[[1, 2], { a: [true] }, undefined, 'é', Uint8Array.of(255)]]);
  });

  test('gives tables, several results from a generator, and errors', () => {
    const card = {
      items: () => [{ size: 2, share: 0.5 }],
      sides: () => ({ 0: 'bottom' }),
      *position() {
        yield* [1, 2, 3];
      },
      fail() {
        throw new Error('no power');
      },
      later: async () => 1,
    };
    const ask = (expressions: string) => evaluate(expressions, 'local card = component.card', { components: { card } });
    expect(ask('card.items()[1].size, card.items()[1].share, card.sides()[0]')).toBe('2 | 0.5 | bottom');
    expect(ask('card.position()')).toBe('1 | 2 | 3');
    expect(ask('pcall(card.fail)')).toBe('false | no power');
    expect(ask('pcall(card.later)')).toContain('card.later is async');
  });

  test('can be one of several, and have an address of its own', () => {
    const components = { tank: [{ level: () => 1 }, { address: 'abc-2', level: () => 2 }] };
    const asked = 'component.tank.level(), component.proxy(component.get("abc")).level()';
    expect(evaluate(asked, '', { components })).toBe('1 | 2');
  });

  test('can send a signal while it answers', () => {
    const redstone = { setOutput: (side: number) => computer.signal('redstone_changed', side) };
    const source = `local event = require("event") event.pull("touch")
      require("component").redstone.setOutput(3) print(event.pull())`;
    const computer = start(source, { components: { redstone } });
    computer.touch(1, 1);
    expect(computer.text()).toBe('redstone_changed        3');
  });

  test('can be polled in a loop that never sleeps', () => {
    let polls = 0;
    const components = { redstone: { getInput: () => Number(++polls > 8000) } };
    const computer = start('while require("component").redstone.getInput() == 0 do end', { components });
    expect([computer.exitCode, computer.seconds]).toEqual([0, 8]);
  });
});

test("the profile gives each line's costs, dearest first", () => {
  const source = `local gpu = require("component").gpu
    for _ = 1, 10 do gpu.fill(1, 1, 80, 10, "#") end
    require("rows")(gpu)
    gpu.setPaletteColor(0, 0x123456)`;
  const files = { 'rows.lua': 'return function(gpu)\n  for _ = 1, 1000 do gpu.set(1, 1, "abcd") end\nend' };
  const lines = start(source, { device: 'oc', profile: true, files }).profile();
  expect(lines).toEqual([
    // On tier 3 a set costs 1/256, and 2/800 of energy a character.
    {
      file: 'rows.lua',
      line: 2,
      calls: 1000,
      budget: 1000 / 256,
      ticks: 2,
      energy: expect.closeTo(10),
      methods: { set: 1000 },
    },
    { file: 'main.lua', line: 4, calls: 1, budget: 1 / 16, ticks: 2, energy: 0, methods: { setPaletteColor: 1 } },
    {
      file: 'main.lua',
      line: 2,
      calls: 10,
      budget: 10 / 128,
      ticks: 0,
      energy: expect.closeTo(10),
      methods: { fill: 10 },
    },
  ]);
});

test("the profile charges a library's calls to the line that used it", () => {
  const [dearest] = start('\nfor _ = 1, 20 do print("x") end', { profile: true }).profile();
  // Each newline from the sixteenth scrolls.
  expect(dearest).toMatchObject({ file: 'main.lua', line: 2, methods: { set: 20, copy: 5, fill: 5 } });
});
