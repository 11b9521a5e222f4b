import { describe, expect, test } from 'vitest';
import { evaluate, start } from './support.js';

describe('components', () => {
  test.each([
    ['oc', '160 | 50 | 8'],
    ['oc-t2', '80 | 25 | 4'],
    ['oc-t1', '50 | 16 | 1'],
  ] as const)('%s has the resolution and depth of its tier, as integers', (device, expected) => {
    const size = 'local width, height = component.gpu.getResolution()';
    expect(evaluate('width, height, component.gpu.getDepth()', size, { device })).toBe(expected);
  });

  test('the list is a table and an iterator, and its filter matches part of a name', () => {
    const count = 'local function count(...) local n = 0 for _ in component.list(...) do n = n + 1 end return n end';
    const asked = 'count(), count("file"), count("file", true), component.list("gp")[component.gpu.address]';
    expect(evaluate(asked, count)).toBe('7 | 2 | 0 | gpu');
  });

  test('a bad argument is raised, and other faults are returned', () => {
    expect(evaluate('pcall(component.gpu.setResolution, 500, 1)')).toBe('false | unsupported resolution');
    expect(evaluate('component.gpu.fill(1, 1, 1, 1, "ab")')).toBe('nil | invalid fill value');
    expect(evaluate('component.gpu.bind("elsewhere")')).toBe('nil | invalid address');
    expect(evaluate('component.proxy("elsewhere")')).toBe('nil | no such component');
    expect(evaluate('pcall(component.invoke, component.gpu.address, "constructor")')).toBe('false | no such method');
  });

  test('the screen names its keyboard, and a new resolution is a signal', () => {
    expect(evaluate('component.screen.getKeyboards()[1] == component.keyboard.address')).toBe('true');
    expect(evaluate('select(3, computer.pullSignal(1))', 'component.gpu.setResolution(20, 5)')).toBe('20 | 5');
  });

  test('a precise screen is touched in the middle of the cell, counted from 0', () => {
    const source = 'require("component").screen.setPrecise(true) print(select(3, require("event").pull("touch")))';
    const computer = start(source, { device: 'oc' });
    computer.touch(3, 1);
    expect(computer.text()).toBe('2.5     0.5     0       player');
  });

  test('the EEPROM holds 256 bytes of data', () => {
    const store = 'component.eeprom.setData("\\0\\255")';
    expect(evaluate('component.eeprom.getData():byte(1, -1)', store)).toBe('0 | 255');
    expect(evaluate('pcall(component.eeprom.setData, ("x"):rep(257))')).toBe('false | not enough space');
  });
});

describe('a disk', () => {
  const disk = 'local disk = component.proxy(computer.getBootAddress()) ';

  test('gives at most 2,048 bytes a read, and nil at the end', () => {
    const files = { data: new Uint8Array(3000).fill(0xff) };
    const reads = '#disk.read(file, math.huge), #disk.read(file, math.huge), disk.read(file, 1)';
    expect(evaluate(reads, `${disk} local file = disk.open("/home/data")`, { files })).toBe('2048 | 952 | nil');
  });

  test('lists folders with a slash', () => {
    const files = { 'b/c.txt': '', 'a.txt': '' };
    expect(evaluate('table.unpack(disk.list("/home"))', disk, { files })).toBe('a.txt | b/ | main.lua');
  });

  test('has 16 handles', () => {
    const fill = `${disk} for _ = 1, 16 do last = disk.open("/init.lua") end`;
    expect(evaluate('select(2, disk.open("/init.lua")), disk.close(last)', fill)).toBe('too many open handles');
  });

  test('writes over the middle of a file after a seek', () => {
    const write = `${disk} local file = disk.open("/home/f", "w") disk.write(file, "abcdef")
      disk.seek(file, "set", 2) disk.write(file, "XY") disk.close(file)`;
    expect(evaluate('io.open("f"):read("a")', write)).toBe('abXYef');
  });

  test('does not move a folder into itself', () => {
    expect(evaluate('disk.rename("/lib", "/lib/fbsim/lib"), disk.exists("/lib")', disk)).toBe('false | true');
  });

  test('fills up, and has room again after a removal', () => {
    const fill = `${disk} local file, block = disk.open("/home/f", "w"), ("x"):rep(1 << 20)
      for _ = 1, 3 do disk.write(file, block) end`;
    const asked = 'select(2, disk.write(file, block)), disk.remove("/home/f"), disk.spaceUsed()';
    expect(evaluate(asked, fill)).toBe('not enough space | true | 0');
  });
});

describe('Lua', () => {
  test('is 5.4, with 64-bit integers and the functions that the mod keeps', () => {
    expect(evaluate('_VERSION, 0xFFFFFFFF, 1 << 62, 7 / 2')).toBe('Lua 5.4 | 4294967295 | 4611686018427387904 | 3.5');
    expect(evaluate('math.pow(2, 3), math.cosh(0), math.ldexp(3, 2), math.frexp(48)')).toBe(
      '8.0 | 1.0 | 12.0 | 0.75 | 6',
    );
  });

  test.each([
    ['unicode.len("é日😀"), unicode.wlen("é日😀\\0")', '3 | 6'],
    ['unicode.sub("aé😀z", 2, -2), unicode.sub("abc", -2), unicode.sub("abc", 0, 9)', 'é😀 | bc | abc'],
    ['unicode.reverse("a😀é"), unicode.upper("é"), unicode.char(0x2800, 65)', 'é😀a | É | ⠀A'],
    ['unicode.wtrunc("a日本", 4), unicode.wtrunc("a日本", 3), (pcall(unicode.wtrunc, "ab", 3))', 'a日 | a | false'],
    ['unicode.len(1.0), unicode.len("\\255a"), unicode.len("\\u{FEFF}")', '3 | 2 | 1'],
  ])('counts code points: %s', (expressions, expected) => {
    expect(evaluate(expressions)).toBe(expected);
  });

  test("tells the game's time, in which an hour takes 50 seconds", () => {
    const later = 'local before = os.time() os.sleep(50)';
    expect(evaluate('os.time() - before, os.date("%R")', later)).toBe('3600.0 | 07:06');
    expect(evaluate('os.date("%F %T %a %j %I%p", 951782400 + 3723)')).toBe('2000-02-29 01:02:03 Tue 060 01AM');
    expect(evaluate('os.time({ year = 2000, month = 2, day = 29, hour = 0 })')).toBe('951782400.0');
  });

  test("waits through the program's own coroutines, which do not notice", () => {
    const nested = `local inner = coroutine.wrap(function() os.sleep(1) coroutine.yield("a") os.sleep(1) return "b" end)
      local outer = coroutine.wrap(function() return inner(), inner() end)`;
    expect(evaluate('outer()', nested)).toBe('a | b');
  });
});

describe('signals', () => {
  test('carry values and tables, in order', () => {
    const push = `computer.pushSignal("a", 1, 1.5, nil, "\\255", { x = { true } }) computer.pushSignal("b")
      local name, whole, part, none, bytes, nested = computer.pullSignal()`;
    const asked = 'name, whole, part, none, bytes:byte(), nested.x[1], computer.pullSignal()';
    expect(evaluate(asked, push)).toBe('a | 1 | 1.5 | nil | 255 | true | b');
  });

  test('queue up to 256', () => {
    const flood = 'for _ = 1, 255 do computer.pushSignal("x") end';
    expect(evaluate('computer.pushSignal("x"), computer.pushSignal("x")', flood)).toBe('true | false');
  });
});

describe('time', () => {
  const timed = (work: string, device: 'oc' | 'oc-t1' = 'oc') =>
    Number(evaluate('computer.uptime() - start', `local start = computer.uptime() ${work}`, { device }));

  test('passes in a sleep', () => {
    expect(timed('os.sleep(500)')).toBe(500);
  });

  test('passes as the call budget is spent', () => {
    // A tick's 1.5 pays for 384 sets on tier 3 and 96 on tier 1. The next one waits, and is then free.
    expect(timed('for _ = 1, 385 * 20 do component.gpu.set(1, 1, "x") end')).toBe(1);
    expect(timed('for _ = 1, 97 * 20 do component.gpu.set(1, 1, "x") end', 'oc-t1')).toBe(1);
  });

  test('brings a new budget after a sleep', () => {
    expect(timed('for _ = 1, 4 do for _ = 1, 300 do component.gpu.set(1, 1, "x") end os.sleep(1) end')).toBe(4);
  });

  test('stands still for drawing in VRAM', () => {
    const buffered = 'local gpu = component.gpu gpu.setActiveBuffer(gpu.allocateBuffer())';
    expect(timed(`${buffered} for _ = 1, 2000 do gpu.set(1, 1, "x") end`)).toBe(0);
  });

  test('passes in a loop that watches the clock', () => {
    expect(timed('while computer.uptime() < start + 0.5 do end')).toBe(0.5);
    expect(timed('while os.clock() < 0.5 do end')).toBe(0.5);
  });
});

test('a run is the same each time, and a seed gives another', () => {
  const chance = `local names = { one = 1, two = 2, three = 3, four = 4, five = 5, six = 6, seven = 7 }
    local order = "" for _, number in pairs(names) do order = order .. number end`;
  const run = (seed?: number) =>
    evaluate('math.random(1 << 40), component.gpu.address, order, {}, os.clock()', chance, { seed })?.split(' | ') ??
    [];
  const [number, address] = run();
  expect(address).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/);
  expect(run()).toEqual(run());
  expect(run(1)[0]).not.toBe(number);
  expect(run(1)[1]).not.toBe(address);
});
