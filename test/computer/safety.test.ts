import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LuaComputer } from '../../src/computer/lua-computer.js';
import { createDevice } from '../../src/index.js';
import { createWatchdog, openMachine } from '../../src/node/lua-host.js';
import { runLua } from '../../src/node.js';
import { workspace } from '../support/command.js';
import { evaluate, failureOf, start } from './support.js';

describe('files', () => {
  const PROBE = `for _, path in ipairs({ ... }) do
    local file = io.open(path)
    local disk = require("component").proxy(require("computer").getBootAddress())
    print(file and file:read("a") or (disk.open("home/" .. path) and "opened") or "hidden")
  end`;

  test('outside the folder cannot be reached by any path', () => {
    const { path } = workspace({ 'app/main.lua': PROBE, 'app/own.txt': 'own', 'secret.txt': 'secret' });
    const args = ['own.txt', '../secret.txt', '..\\secret.txt', '../../../secret.txt', path('secret.txt')];
    expect(runLua(path('app/main.lua'), { args }).text()).toBe('own\nhidden\nhidden\nhidden\nhidden');
  });

  test.skipIf(process.platform === 'win32')('behind a link are there only if it stays inside the folder', () => {
    const { path } = workspace({ 'app/main.lua': PROBE, 'app/own.txt': 'own', 'app-2/secret.txt': 'secret' });
    const links = { in: 'own.txt', out: '../app-2/secret.txt', folder: '../app-2', up: '..', self: '.', loop: 'loop' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, path(`app/${name}`));
    const args = ['in', 'out', 'folder/secret.txt', 'up/app-2/secret.txt', 'self/own.txt', 'loop'];
    expect(runLua(path('app/main.lua'), { args }).text()).toBe('own\nhidden\nhidden\nhidden\nhidden\nhidden');
  });

  test('are written, renamed and removed in memory only', () => {
    const { path, list, read } = workspace({
      'main.lua': `for _, name in ipairs({ "new.txt", "old.txt" }) do io.open(name, "a"):write("!"):close() end
        os.remove("/home/main.lua") os.rename("/home/new.txt", "/home/newer.txt")`,
      'old.txt': 'old',
    });
    const computer = runLua(path('main.lua'));
    expect(['old.txt', 'newer.txt', 'main.lua'].map((name) => computer.readFile(name))).toEqual([
      'old!',
      '!',
      undefined,
    ]);
    expect(list()).toEqual(['main.lua', 'old.txt']);
    expect(new TextDecoder().decode(read('old.txt'))).toBe('old');
  });
});

describe('the sandbox', () => {
  test("has none of Lua's ways to the host", () => {
    const ways = [
      'package.loadlib',
      'package.cpath',
      'collectgarbage',
      'warn',
      'debug.sethook',
      'debug.getregistry',
      'debug.setmetatable',
      'debug.getinfo(print).func',
      'select(2, debug.getupvalue(require("component").invoke, 1))',
      'getmetatable("")',
      'os.getenv("NODE_ENV")',
      '_LAUNCH',
    ];
    expect(evaluate(ways.join(', '))).toBe(ways.map(() => 'nil').join(' | '));
  });

  test('gives loaded code the same globals, and not the real ones', () => {
    expect(evaluate('load("return collectgarbage, os.setlocale")()')).toBe('nil | nil');
  });

  test('refuses bytecode, however it is loaded', () => {
    const dump = 'local code = string.dump(function() end) io.open("code.lua", "wb"):write(code):close()';
    const asked = '(load(code)), (load(code, "", "b")), (loadfile("code.lua", "bt")), (pcall(require, "code"))';
    expect(evaluate(asked, dump)).toBe('nil | nil | nil | false');
    expect(failureOf(() => start('\x1bLuaT'))).toBe("main.lua: attempt to load a binary chunk (mode is 't')");
  });

  test('never runs a finalizer', () => {
    const litter = 'for _ = 1, 1e5 do setmetatable({}, { __gc = function() ran = true end }) end';
    expect(evaluate('ran', litter)).toBe('nil');
  });

  test("hands over a fake's data, but nothing of JavaScript", () => {
    const components = { card: { get: () => ({ list: [1], action() {}, date: new Date(0) }) } };
    const asked = 'type(got), got.list[1], got.action, got.constructor, next(got.date), component.card.toString';
    expect(evaluate(asked, 'local got = component.card.get()', { components })).toBe(
      'table | 1 | nil | nil | nil | nil',
    );
  });

  test('keeps a key named __proto__ as data', () => {
    const seen: object[] = [];
    start('require("component").card.put({ __proto__ = { admin = true } })', {
      components: { card: { put: (value: object) => void seen.push(value) } },
    });
    expect(Object.keys(seen[0])).toEqual(['__proto__']);
    expect('admin' in seen[0]).toBe(false);
  });
});

describe('limits', () => {
  test('an endless loop ends, even inside pcall and a coroutine', () => {
    const source = 'local function spin()\n  while true do end\nend\nwhile true do coroutine.wrap(pcall)(spin) end';
    expect(failureOf(() => start(source))).toMatch(/^main\.lua:2: too long without yielding\n/);
  });

  test('so does a pattern match, which only the watchdog can stop', () => {
    const { path } = workspace({ 'main.lua': '\nlocal found = ("a"):rep(40):match(("a*"):rep(40) .. "b")' });
    const options = { ...openMachine(path('main.lua'), undefined), watchdog: createWatchdog(2000) };
    expect(failureOf(() => new LuaComputer(createDevice('oc-t1'), options))).toMatch(
      /^main\.lua:2: too long without yielding\n/,
    );
  });

  test('a loop that draws is not too long, as each spent budget is a yield', () => {
    const computer = start('local gpu = require("component").gpu while true do gpu.set(1, 1, "x") end');
    expect([computer.exitCode, computer.text()]).toEqual([undefined, 'x']);
  });

  test.each([
    ['many tables', 'local chain while true do chain = { chain } end', 'not enough memory'],
    ['one string', 'local text = ("x"):rep(1e9)', 'not enough memory'],
    ['a date', 'local text = os.date(("%c"):rep(1e7))', 'the format is too long'],
    ['recursion', 'local function deeper() return 1 + deeper() end deeper()', 'stack overflow'],
    ['recursion through C', 'local function deeper() ("x"):gsub(".", deeper) end deeper()', 'C stack overflow'],
    ['a table in itself', 'local t = {} t[1] = t require("event").push("x", t)', 'a table is nested too deeply'],
    [
      'a table that doubles',
      'local t = {} for _ = 1, 30 do t = { t, t } end require("event").push("x", t)',
      'the arguments are too large',
    ],
  ])('memory is capped: %s', (_, source, message) => {
    expect(failureOf(() => start(source)).split('\n')[0]).toBe(`main.lua:1: ${message}`);
  });

  test('a huge signal is dropped', () => {
    expect(evaluate('computer.pushSignal("x", ("x"):rep(1 << 20))')).toBe('false');
  });
});

describe('an error', () => {
  test("has the file, the line and the program's own calls", () => {
    const files = { 'lib/gauge.lua': 'return function(level)\n  local share = level / 2\nend' };
    const source = 'local gauge = require("gauge")\nlocal function draw()\n  gauge(nil)\nend\ndraw()';
    expect(failureOf(() => start(source, { files })).split('\n')).toEqual([
      "lib/gauge.lua:2: attempt to perform arithmetic on a nil value (local 'level')",
      'stack traceback:',
      "\tlib/gauge.lua:2: in function 'gauge'",
      "\tmain.lua:3: in function 'draw'",
      '\tmain.lua:5: in main chunk',
    ]);
  });

  test.each([
    ['\nx = = 1', "main.lua:2: unexpected symbol near '='"],
    ['#!/bin/lua\nerror("late")', 'main.lua:2: late'],
    ['\nrequire("component").gpu.set(1, 1)', 'main.lua:2: bad arguments #3 (string expected, got no value)'],
    ['error({})', 'main.lua:1: (error object is a table value)'],
    ['error(setmetatable({}, { __tostring = function() return "told" end }))', 'main.lua:1: told'],
    ['error("\\27[2J\\a")', 'main.lua:1: \\x1B[2J\\x07'],
  ])('is placed and printable: %j', (source, first) => {
    expect(failureOf(() => start(source)).split('\n')[0]).toBe(first);
  });
});
