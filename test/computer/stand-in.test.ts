// Every expected value here is what OpenOS 1.8.3 gives. To see that, set FBSIM_OPENOS to the mod's jar.

import { describe, expect, test } from 'vitest';
import { evaluate, failureOf, start } from './support.js';

const os = process.env.FBSIM_OPENOS;
const NAMES = 'term event text serialization filesystem shell keyboard bit32 colors sides'.split(' ');
const LIBRARIES = NAMES.map((name) => `local ${name} = require("${name}") `).join('');

const value = (expressions: string, before = '') => evaluate(expressions, LIBRARIES + before, { os });
/** On a screen of 10x4. */
const small = (source: string) => start(`${LIBRARIES} term.gpu().setResolution(10, 4) ${source}`, { os, device: 'oc' });
const colorsAt = (computer: ReturnType<typeof start>, column: number) => computer.screen.gpu.get(column, 1).slice(1, 3);

describe('printing', () => {
  test.each([
    ['wraps', 'print("abcdefghijkl")', ['abcdefghij', 'kl']],
    ['leaves no blank row after a full one', 'print("abcdefghij") print("k")', ['abcdefghij', 'k']],
    ['does leave one if the newline is in the same write', 'io.write("abcdefghij\\nk")', ['abcdefghij', '', 'k']],
    ['scrolls', 'for row = 1, 5 do print(row) end', ['3', '4', '5']],
    ['has tabs at every eighth column', 'print("a", "b")', ['a       b']],
    ['goes back for CR and BS', 'io.write("abcd\\rX\\n12\\b3")', ['Xbcd', '13']],
    ['keeps a wide character whole', 'io.write("123456789日本")', ['123456789', '日本']],
    ['can cut instead of wrapping', 'term.write("abcdefghijkl", false)', ['abcdefghij']],
    ['moves the cursor by escapes', 'io.write("\\27[3;4Ha\\27[2Ab\\27[9Dc")', ['c   b', '', '   a']],
    ['erases by escapes', 'io.write("abcdef\\nghi\\27[1;4H\\27[J\\27[2D\\27[1K")', ['  c']],
    ['joins an escape from two writes', 'io.write("\\27[") io.write("2Cx")', ['  x']],
    ['prints an escape that it does not know', 'io.write("\\27[?25l")', ['\x1b[?25l']],
    ['clears a line', 'term.write("abc") term.clearLine() term.write("d")', ['d']],
    [
      'stays in a viewport',
      'term.getViewport() term.setViewport(3, 2, 4, 1) io.write("abcde")',
      ['', '    abc', '    de'],
    ],
  ])('%s', (_, source, rows) => {
    expect(small(source).text().split('\n')).toEqual(rows);
  });

  test('sets colours by escapes, and stderr is red', () => {
    const computer = small('io.write("\\27[33;44ma\\27[7mb\\27[0mc") io.stderr:write("d")');
    expect([1, 2, 3, 4].map((column) => colorsAt(computer, column))).toEqual([
      [0xffff00, 0x0000ff],
      [0x0000ff, 0xffff00],
      [0xffffff, 0x000000],
      [0xff0000, 0x000000],
    ]);
  });
});

describe('reading a line', () => {
  const edit = (read: string, ...inputs: string[]) => {
    const computer = small(`local line = ${read} io.open("line", "w"):write(tostring(line)):close()`);
    for (const input of inputs) input.startsWith(':') ? computer.key(input.slice(1)) : computer.type(input);
    return [computer.readFile('line'), computer.text()];
  };

  test('edits in the middle, across rows', () => {
    const inputs = ['abcdefghijkl', ':home', ':delete', 'XY', ':end', ':backspace', '\n'];
    expect(edit('io.read()', ...inputs)).toEqual(['XYbcdefghijk', 'XYbcdefghi\njk']);
  });

  test('moves and erases by words', () => {
    expect(edit('io.read()', 'ab cd ef', ':ctrl+left', ':ctrl+w', '\n')).toEqual(['ab ef', 'ab ef']);
  });

  test('recalls history, completes, filters and masks', () => {
    expect(edit('term.read({ "new", "old" })', ':up', ':up', '\n')).toEqual(['old\n', 'old']);
    expect(edit('term.read(nil, nil, { "aa", "bb" })', '\t\t\n')).toEqual(['bb\n', 'bb']);
    expect(edit('term.read(nil, nil, nil, nil, "^%d+$")', 'x\n\b7\n')).toEqual(['7\n', '7']);
    expect(edit('term.read(nil, nil, nil, "*")', 'pin\n')).toEqual(['pin\n', '****']);
  });

  test('slides along one row with nowrap', () => {
    expect(edit('term.read({ nowrap = true })', 'abcdefghijkl')).toEqual([undefined, 'defghijkl']);
  });

  test('gives false for Ctrl+C and nil for Ctrl+D', () => {
    expect(edit('io.read()', 'a', ':ctrl+c')).toEqual(['false', 'a^C']);
    expect(edit('io.read()', ':ctrl+d')).toEqual(['nil', '']);
  });

  test('keeps the rest of a paste for the next read', () => {
    const computer = small('local first, second = io.read(), io.read() io.write(second, first)');
    computer.paste('a\nb\n');
    expect(computer.text()).toBe('a\nb\nba');
  });

  test('blinks the cursor twice a second', () => {
    const computer = small('io.read()');
    expect(colorsAt(computer, 1)).toEqual([0x000000, 0xffffff]);
    computer.advance(0.75);
    expect(colorsAt(computer, 1)).toEqual([0xffffff, 0x000000]);
  });

  test('replaces the place that an escape has saved', () => {
    const computer = small('io.write("\\27[sab") io.read() io.write("\\27[uX")');
    computer.type('c\n');
    expect(computer.text()).toBe('abcX');
  });
});

describe('term.pull', () => {
  test.each([
    [0.2, 0x000000],
    [0.7, 0xffffff],
  ])('that times out after %s s has turned the cursor over for each half second begun', (seconds, paper) => {
    const computer = small(`term.pull(${seconds}, "touch")`);
    computer.advance(2);
    expect(colorsAt(computer, 1)[1]).toBe(paper);
  });

  test('loses a signal that is only a name', () => {
    expect(value('term.pull(1, "door")', 'event.push("door") event.push("door", 2)')).toBe('door | 2');
  });
});

describe('events', () => {
  test('are filtered by a pattern and by values', () => {
    const push = 'event.push("door_open", 1) event.push("door_shut", 1) event.push("door_shut", 2)';
    expect(value('event.pull("door", 2)', push)).toBe('door_shut | 2');
    expect(value('event.pullMultiple("none", "shut")', push)).toBe('door_shut | 1');
    expect(value('select("#", event.pull(1, "none"))', push)).toBe('0');
  });

  test('reach a listener until it returns false', () => {
    const listen = `local calls = 0 event.listen("x", function() calls = calls + 1 return calls < 2 end)
      for _ = 1, 3 do event.push("x") end os.sleep(1)`;
    expect(value('calls', listen)).toBe('2');
  });

  test('fire timers as often as asked', () => {
    const timers = `local log = "" event.timer(2, function() log = log .. "a" end, 2)
      event.timer(3, function() log = log .. "b" end) event.cancel(event.timer(1, error)) os.sleep(9)`;
    expect(value('log', timers)).toBe('aba');
  });

  test("keep a handler's error from ending the program", () => {
    const computer = small('event.timer(1, function() error("oops", 0) end) os.sleep(2) print("on")');
    computer.advance(2);
    expect([computer.text(), computer.handlerErrors]).toEqual(['on', ['oops']]);
  });

  test('tell listeners of a shutdown', () => {
    const computer = small('event.listen("shutdown", function() print("bye") end) require("computer").shutdown()');
    computer.advance(1);
    expect([computer.text(), computer.exitCode]).toEqual(['bye', 0]);
  });

  test('track which keys are held', () => {
    const computer = small('event.pull("key_down", nil, 19) io.write(tostring(keyboard.isControlDown()))');
    computer.key('ctrl+s');
    expect(computer.text()).toBe('true');
  });
});

describe('files', () => {
  const file = (content: string, mode = 'r') =>
    `io.open("f", "wb"):write("${content}"):close() local file = io.open("f", "${mode}")`;

  test('are read by format', () => {
    expect(value('file:read("n", "*n", "l", "L", "a", "a", "l")', file('12 -0x10 x\\r\\ny\\nz'))).toBe(
      '12 | -16 |  x | y\n | z |  | nil',
    );
  });

  test('count characters in text mode, and bytes in binary', () => {
    expect(value('#file:read(2)', file('éé!'))).toBe('4');
    expect(value('#file:read(2), file:seek(), file:seek("end")', file('éé!', 'rb'))).toBe('2 | 2 | 5');
  });

  test('hold back what is written until it is flushed', () => {
    const write = 'local file = io.open("f", "w") file:write("abc", 1) local early = filesystem.size("/home/f")';
    expect(value('early, file:flush() == file, filesystem.size("/home/f")', write)).toBe('0 | true | 4');
  });

  test('move between disks', () => {
    const move = `${file('abc')} filesystem.makeDirectory("/tmp/a/b") filesystem.rename("/home/f", "/tmp/a/g")
      local names = {} for name in filesystem.list("/tmp/a") do names[#names + 1] = name end table.sort(names)`;
    expect(value('filesystem.exists("/home/f"), table.unpack(names)', move)).toBe('false | b/ | g');
  });
});

test.each([
  ['io.open("absent")', 'nil | file not found'],
  ['component == _G.component, _G.computer, _G.unicode', 'false | nil | nil'],
  ['coroutine.wrap(function() error("kept", 0) end)()', 'kept'],
  ['select(2, pcall(os.exit, 3)).code', '3'],
  ['shell.resolve("../a/./b/"), shell.resolve("main", "lua"), os.getenv("PWD")', '/a/b | /home/main.lua | /home'],
  ['filesystem.path("/a/b.c"), filesystem.name("/a/b.c"), filesystem.concat("a", "../b")', '/a/ | b.c | b'],
  ['serialization.serialize((shell.parse("a", "-", "--", "-b")))', '{"a","-","-b"}'],
  ['serialization.serialize(select(2, shell.parse("-xy", "--k=v=w")), true)', '{k="v=w",\n x=true,\n y=true}'],
  ['serialization.serialize({ 1, "a\\n", [4] = { ["end"] = 0 / 0 } })', '{1,"a\\n",[4]={["end"]=0/0}}'],
  ['serialization.serialize({ 1, 2, 3 }, 2)', '{1,\n 2,\n...'],
  ['serialization.unserialize("{x=math.huge}").x, (serialization.unserialize("os.exit()"))', 'inf | nil'],
  [
    'text.padLeft("日", 3), text.padRight("é", 2), text.trim(" a b\\n"), text.detab("a\\tb", 4)',
    ' 日 | é  | a b | a   b',
  ],
  ['text.wrap("hello brave world", 13, 13)', 'hello brave  | world | true'],
  ['text.wrap("unbreakable", 5, 20)', ' | unbreakable | true'],
  [`table.unpack(text.tokenize("a  'b c'>d\\\\ e"))`, "a | 'b c' | > | d e"],
  ['bit32.band(-1), bit32.rrotate(1, 1), bit32.extract(0xF0, 4, 2), bit32.bnot(0)', '4294967295 | 2147483648 | 3 | -1'],
  ['colors.red, colors[3], sides.east, sides[2], #sides', '14 | lightblue | 5 | back | 6'],
  ['keyboard.keys.enter, keyboard.keys.f11, keyboard.keys[200], keyboard.keys.numpad0', '28 | 87 | up | 82'],
])('%s', (expressions, expected) => {
  expect(value(expressions)).toBe(expected);
});

test("modules are found beside the program, run once, and see the program's globals", () => {
  const files = { 'parts/init.lua': 'runs = runs + 1 return { name = ... }' };
  const asked = 'require("parts").name, require("parts") and runs, _G.runs';
  expect(evaluate(asked, 'runs = 0', { files, os })).toBe('parts | 1 | nil');
});

test("a program's own modules are not hidden by the stand-in's inner parts", () => {
  const files = { 'core/window.lua': 'return "window"', 'core/io.lua': 'return "io"' };
  expect(evaluate('require("core.window"), require("core/io")', '', { files, os })).toBe('window | io');
});

test.each([
  ['require("thread")', "the module 'thread'"],
  ['require("shell").execute("ls")', 'shell.execute'],
  ['os.execute("ls")', 'os.execute'],
  ['io.popen("ls")', 'io.popen'],
  ['require("core/cursor")', "the module 'core/cursor'"],
  ['require("filesystem").findNode("/")', 'filesystem.findNode'],
  ['io.stdin:size()', 'file.size'],
  ['require("term").internal.open()', 'term.internal'],
])('%s, which the stand-in lacks, is an error that names it and --os', (source, name) => {
  const [first] = failureOf(() => start(source)).split('\n');
  expect(first).toContain(`main.lua:1: ${name} is not in fbsim's stand-in`);
  expect(first).toContain('--os');
});

test("the robot's library is not in OpenOS either, so its error does not send the user to --os", () => {
  expect(failureOf(() => start('require("robot")', { os }))).toContain("module 'robot' not found");
});
