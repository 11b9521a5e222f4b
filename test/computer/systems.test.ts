import { randomBytes } from 'node:crypto';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { runLua } from '../../src/node.js';
import { workspace } from '../support/command.js';

const IN_JAR = 'assets/opencomputers/loot/openos/';

/** Shows what the bare machine has, runs the program, and then echoes keys. */
const TINY = {
  'init.lua': `
    local gpu, disk = component.proxy(component.list("gpu")()), component.proxy(computer.getBootAddress())
    local function run(path, ...) return load(disk.read(disk.open(path), math.huge), "=" .. path)(...) end
    gpu.set(1, 1, run("/lib/banner.lua") .. tostring(print or io or require or dofile or os.sleep))
    run("/home/main.lua", gpu)
    for column = 1, 3 do
      local name, _, character
      repeat name, _, character = computer.pullSignal() until name == "key_down"
      gpu.set(column, 3, unicode.char(character))
    end`,
  'lib/banner.lua': 'return "tiny: "',
};
const PROGRAM = { 'app/main.lua': 'local gpu = ... gpu.set(1, 2, "program")' };

const under = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, strToU8(text)]));

test.each([
  ['a folder', 'tiny', under('tiny/', TINY)],
  ['a jar', 'mod.jar', { 'mod.jar': zipSync({ ...under(IN_JAR, TINY), 'mcmod.info': strToU8('[]') }) }],
])('a system boots from %s, on the bare machine', (_, os, files) => {
  const { path } = workspace({ ...PROGRAM, ...files });
  const computer = runLua(path('app/main.lua'), { os: path(os) });
  computer.type('é!');
  expect([computer.text(), computer.exitCode]).toEqual(['tiny: nil\nprogram\né!', undefined]);
  computer.type('.');
  expect(computer.exitCode).toBe(0);
});

test("a system's own error has its file and line", () => {
  const { path } = workspace({ ...PROGRAM, 'tiny/init.lua': '\nerror("no kernel")' });
  expect(() => runLua(path('app/main.lua'), { os: path('tiny') })).toThrow(/^\/init\.lua:2: no kernel\n/);
});

test.each([
  ['a folder without init.lua', 'app', /expected the OpenComputers jar, or a folder with an init\.lua/],
  ["another mod's jar", 'other.jar', /expected the OpenComputers jar/],
  ['a file of text', 'app/main.lua', /expected the OpenComputers jar/],
  ['half a jar', 'half.jar', /expected a whole zip file/],
])('%s is refused', (_, os, message) => {
  const { path } = workspace({
    ...PROGRAM,
    'other.jar': zipSync({ 'init.lua': strToU8('') }),
    'half.jar': zipSync(under(IN_JAR, TINY)).subarray(0, 200),
  });
  expect(() => runLua(path('app/main.lua'), { os: path(os) })).toThrow(message);
});

test('a jar that claims to unzip to more than the limit is refused unread', () => {
  const jar = Buffer.from(zipSync({ [`${IN_JAR}init.lua`]: randomBytes(100_000) }));
  // The size after unzipping, in the central directory's entry.
  jar.writeUInt32LE(2 ** 26 + 1, jar.lastIndexOf('PK\x01\x02') + 24);
  const { path } = workspace({ ...PROGRAM, 'bomb.jar': jar });
  expect(() => runLua(path('app/main.lua'), { os: path('bomb.jar') })).toThrow(/expected at most 67108864 bytes/);
});
