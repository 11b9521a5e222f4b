import { describe, expect, it } from 'vitest';
import { compareFrames, createDevice, decodePicture, toFrame } from '../../src/index.js';
import { workspace } from '../support/command.js';

const COUNTER = `local gpu, event = require("component").gpu, require("event")
gpu.setResolution(12, 2)
for count = 0, math.huge do
  gpu.set(1, 1, "count " .. count)
  event.pull("key_down")
end`;
const CLOCK = 'for second = 0, math.huge do require("component").gpu.set(1, 1, tostring(second)) os.sleep(1) end';

function run(files: Record<string, string | Uint8Array>, ...args: string[]) {
  const folder = workspace(files);
  const { status, stdout, stderr } = folder.fbsim('run', 'main.lua', ...args);
  const text = (name: string) => new TextDecoder().decode(folder.read(name)).trimEnd();
  return { ...folder, status, stdout: stdout.trimEnd(), stderr, text };
}

it('writes the screen that the GPU would show for the same calls', () => {
  const source = 'local gpu = require("component").gpu gpu.setForeground(0xFF0000) gpu.set(3, 2, ...)';
  const { frame, status } = run({ 'main.lua': source }, '-d', 'oc-t2', '-o', 'out.png', '--', '-é');
  const screen = createDevice('oc-t2');
  screen.gpu.setForeground(0xff0000);
  screen.gpu.set(3, 2, '-é');
  expect(status).toBe(0);
  expect(compareFrames(screen.scanOut(), frame('out.png')).equal).toBe(true);
});

it('crops and zooms as show does', () => {
  const { frame } = run({ 'main.lua': 'io.write("\\n ab")' }, '--crop', '--scale', '2', '-o', 'out.png');
  expect([frame('out.png').width, frame('out.png').height]).toEqual([32, 32]);
});

it('prints the cells into a pipe, with nothing that a terminal would obey', () => {
  const { stdout } = run({ 'main.lua': 'require("component").gpu.set(1, 1, "\\27[2J\\u{9B}\\u{202E}\\a.")' });
  expect(stdout).toBe('\ufffd[2J\ufffd\ufffd\ufffd.');
});

describe('the end of a run', () => {
  it('comes 10 seconds after the last step, or as many as are given', () => {
    expect(run({ 'main.lua': CLOCK }).stdout).toBe('10');
    expect(run({ 'main.lua': CLOCK, in: 'wait 3' }, '--input', 'in', '--seconds', '2.5').stdout).toBe('5');
  });

  it('waits for a program that only sleeps on its way there, unless the seconds are given', () => {
    const files = { 'main.lua': 'io.write("down") os.sleep(3600) io.write(", up")' };
    expect(run(files).stdout).toBe('down, up');
    expect(run(files, '--seconds', '10').stdout).toBe('down');
  });

  it('is remarked on if the program was still drawing', () => {
    const { status, stderr } = run({ 'main.lua': 'while true do require("component").gpu.set(1, 1, "x") end' });
    expect([status, stderr]).toEqual([0, expect.stringContaining('still drawing after 10 s; --seconds')]);
  });
});

describe('an input script', () => {
  const files = { 'main.lua': COUNTER, in: '\ufeffsnapshot first\r\ntype ab\r\nsnapshot second\r\nkey enter\r\n' };

  it("saves each snapshot beside the output, in the output's format", () => {
    const { text } = run({ ...files, 'shots/.keep': '' }, '--input', 'in', '-o', 'shots/last.txt');
    expect(['first', 'second', 'last'].map((name) => text(`shots/${name}.txt`))).toEqual([
      'count 0',
      'count 2',
      'count 3',
    ]);
  });

  it('saves them as PNG beside a recording', () => {
    const { list } = run(files, '--input', 'in', '-o', 'run.gif');
    expect(list()).toEqual(['first.png', 'in', 'main.lua', 'run.gif', 'second.png']);
  });

  it('takes one at the moment that a wait ends, though the program never pauses', () => {
    const source = `local gpu, uptime = require("component").gpu, require("computer").uptime
      local start = uptime() while true do gpu.set(1, 1, ("%.0f"):format(uptime() - start)) end`;
    const args = ['--input', 'in', '--seconds', '1', '-o', 'last.txt'];
    const { text } = run({ 'main.lua': source, in: 'wait 2\nsnapshot early' }, ...args);
    expect([text('early.txt'), text('last.txt')]).toEqual(['2', '3']);
  });

  it('says which steps came too late, or miss the screen', () => {
    const source = 'require("event").pull("touch")';
    const { stderr } = run({ 'main.lua': source, in: 'touch 51,1\nkey a\nkey b' }, '--input', 'in', '-d', 'oc-t1');
    expect(stderr).toContain("the program ended before the input's lines 2, 3");
    expect(stderr).toContain('outside the screen on line 1');
  });
});

it('records each state of the screen for as long as it stayed', () => {
  const source = `local gpu = require("component").gpu
    for _, word in ipairs({ "a", "b", "b", "c" }) do gpu.set(1, 1, word) os.sleep(0.5) end`;
  const { read } = run({ 'main.lua': source }, '-d', 'oc-t1', '--seconds', '1.75', '-o', 'run.ogf');
  const { frames = [], frameTime = 0 } = decodePicture(read('run.ogf'));
  const times: Record<string, number> = {};
  for (const frame of frames) {
    const letter = String.fromCodePoint(frame.kind === 'cells' ? frame.chars[0] : 0);
    times[letter] = (times[letter] ?? 0) + frameTime;
  }
  expect(times).toEqual({ a: 500, b: 1000, c: 250 });
});

it('makes a GIF of the size that the program chose, whose frames are the screens', () => {
  const { read, frame } = run({ 'main.lua': COUNTER, in: 'snapshot first\nkey a' }, '--input', 'in', '-o', 'run.gif');
  const { frames = [], frameTimes } = decodePicture(read('run.gif'));
  expect(frameTimes).toEqual([200, 10_000]);
  expect(compareFrames(frame('first.png'), toFrame(frames[0])).equal).toBe(true);
  expect([toFrame(frames[1]).width, toFrame(frames[1]).height]).toEqual([96, 32]);
});

it('stops a recording that its format cannot hold, and keeps the start', () => {
  const { status, stderr, read } = run({ 'main.lua': CLOCK }, '-d', 'oc-t1', '--seconds', '300', '-o', 'run.ogf');
  expect([status, stderr]).toEqual([0, expect.stringContaining('the recording stops early')]);
  // OGF has 255 entries, of which the metadata takes one.
  expect(decodePicture(read('run.ogf')).frames).toHaveLength(254);
});

it('keeps in a recording what each input replaced, though input takes no time', () => {
  const { read } = run({ 'main.lua': COUNTER, in: 'type abc' }, '--input', 'in', '--seconds', '0', '-o', 'run.ogf');
  const { frames = [] } = decodePicture(read('run.ogf'));
  const counts = frames.map((frame) => (frame.kind === 'cells' ? String.fromCodePoint(frame.chars[6]) : ''));
  expect([...new Set(counts)].join('').trim()).toBe('0123');
});

it('takes fake components from a Lua file, which keep their state and can send signals', () => {
  const { stdout } = run(
    {
      'main.lua': `local component = require("component")
        component.redstone.setOutput(1, 15)
        print(component.redstone.getOutput(1), select(3, require("event").pull("redstone_changed")))
        for address in component.list("tank") do print(component.invoke(address, "level")) end`,
      'fakes.lua': `local levels = {}
        return {
          redstone = {
            getOutput = function(side) return levels[side] end,
            setOutput = function(side, level) levels[side] = level computer.pushSignal("redstone_changed", "", side) end,
          },
          tank = { { level = function() return 1, "full" end }, { level = function() return 0 end } },
        }`,
    },
    ...['--components', 'fakes.lua'],
  );
  expect(stdout).toBe('15      1\n1       full\n0');
});

it('lists the costs by line, dearest first', () => {
  const source =
    'local gpu = require("component").gpu\ngpu.set(1, 1, "abcd")\nfor _ = 1, 400 do gpu.copy(1, 1, 8, 1, 0, 1) end';
  const { stdout } = run({ 'main.lua': source }, '--profile', '-o', 'out.png');
  // On tier 3 a copy costs 1/64, and 0.25/800 of energy a cell. Every 97th finds the tick's 1.5 spent.
  expect(stdout.split('\n').map((line) => line.split(/ {2,}/))).toEqual([
    ['line', 'calls', 'budget', 'ticks', 'energy', 'methods'],
    ['main.lua:3', '400', '6.250', '4', '1.00', '400 copy'],
    ['main.lua:2', '1', '0.004', '0', '0.01', '1 set'],
    ['total', '401', '6.254', '4', '1.01'],
    [expect.stringContaining('The run took 0.2 s')],
  ]);
});

describe('a Lua error', () => {
  it('gives status 2, the place, the traceback and still the screen', () => {
    const source = 'print("so far")\nlocal function fail() error("`bad` \\27[31m") end\nfail()';
    const { status, stderr, text } = run({ 'main.lua': source }, '-o', 'out.txt');
    expect([status, text('out.txt')]).toEqual([2, 'so far']);
    expect(stderr.split('\n')).toEqual([
      'fbsim: main.lua:2: `bad` \\x1B[31m',
      'stack traceback:',
      "    main.lua:2: in function 'fail'",
      '    main.lua:3: in main chunk',
      '',
    ]);
  });

  it.each([
    ['in a timer', 'require("event").timer(1, function() error("late") end) os.sleep(2)', 'failed: main.lua:1: late'],
    ['as a code for os.exit', 'os.exit(3)', 'exited with the code 3'],
  ])('%s is a warning, which --strict makes an error', (_, source, message) => {
    const { status, stderr } = run({ 'main.lua': source });
    expect([status, stderr]).toEqual([0, expect.stringContaining(message)]);
    expect(run({ 'main.lua': source }, '--strict').status).toBe(2);
  });
});

it('boots a system with no program', () => {
  const { fbsim } = workspace({ 'os/init.lua': 'component.invoke(component.list("gpu")(), "set", 1, 1, "up")' });
  expect(fbsim('run', '--os', 'os').stdout.trimEnd()).toBe('up');
});

it.each([
  [['-d', 'gp32'], '--device must be one of oc, oc-t2, oc-t1'],
  [['-o', 'out.bin'], 'no video memory'],
  [['-o', 'main.lua', '--to', 'png'], 'that is an input'],
  [['--seconds', '100000'], '--seconds must be a number from 0 to 86400'],
  [['--input', 'bad'], 'bad: line 2, "key nope": no key is named'],
  [['--input', 'shot', '-o', 'a.png'], 'the snapshot on line 1 has that name too'],
  [['--components', 'none.lua'], 'none.lua: expected it to return tables by component type'],
  [['--components', '.'], '.: it is a folder'],
  [['--os', 'absent.jar'], 'absent.jar: no such file'],
])('refuses %j, and writes nothing', (args, message) => {
  const files = { 'main.lua': '', bad: '\nkey nope', shot: 'snapshot a', 'none.lua': 'return 5' };
  const { status, stderr, list } = run(files, ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(list()).toEqual(Object.keys(files).sort());
});
