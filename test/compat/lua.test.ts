// Users keep goldens of their Lua programs, so what a run is made of must stay as it is.

import { expect, it } from 'vitest';
import { runLua } from '../../src/node.js';
import { workspace } from '../support/command.js';

it('gives a program the same chance, addresses and time', () => {
  const { path } = workspace({
    'main.lua': `print(math.random(1 << 30), require("computer").uptime(), os.date(), os.time())
      for address, kind in require("component").list() do print(address, kind) end
      for name in pairs({ one = 1, two = 2, three = 3, four = 4, five = 5 }) do io.write(name, " ") end`,
  });
  expect(runLua(path('main.lua'), { components: { redstone: {} } }).text()).toMatchSnapshot();
});

it('has the same members on a computer, and fields in its profile', () => {
  const computer = runLua(workspace({ 'main.lua': 'print()print(1)' }).path('main.lua'), { profile: true });
  const inputs = ['type', 'key', 'paste', 'touch', 'drag', 'drop', 'scroll', 'signal', 'advance'];
  const views = ['screen', 'text', 'readFile', 'seconds', 'exitCode', 'handlerErrors', 'profile'];
  expect([...inputs, ...views].filter((name) => !(name in computer))).toEqual([]);
  expect(Object.keys(computer.profile()[0])).toEqual(
    expect.arrayContaining(['file', 'line', 'calls', 'budget', 'ticks', 'energy', 'methods']),
  );
});
