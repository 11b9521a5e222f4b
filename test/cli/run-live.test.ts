import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { TerminalInput } from '../../src/cli/run/terminal-input.js';
import { COMMAND, workspace } from '../support/command.js';

describe("a terminal's input", () => {
  const read = (...chunks: string[]) => {
    const input = new TerminalInput();
    return chunks.flatMap((chunk) => input.read(chunk)).map((event) => Object.values(event).join(' '));
  };

  it('has keys, with their modifiers', () => {
    expect(read('a😀\r\x7f\x13\x1b[A\x1bOP\x1b[1;5D\x1b[3~\x1b[24;2~\x1bx\x1c\x03')).toEqual([
      'type a',
      'type 😀',
      'key enter',
      'key back',
      'key ctrl+s',
      'key up',
      'key f1',
      'key ctrl+left',
      'key delete',
      'key shift+f12',
      'key alt+x',
      'key ctrl+c',
      'quit',
    ]);
  });

  it('has the mouse, whose release is a drop only after a drag', () => {
    expect(read('\x1b[<0;5;6M\x1b[<0;5;6m\x1b[<2;1;1M\x1b[<34;2;1M\x1b[<2;2;1m\x1b[<64;3;4M\x1b[<65;3;4M')).toEqual([
      'touch 5 6 0',
      'touch 1 1 1',
      'drag 2 1 1',
      'drop 2 1 1',
      'scroll 3 4 1',
      'scroll 3 4 -1',
    ]);
  });

  it('may come in pieces, and what is not known is skipped', () => {
    expect(read('\x1b[1', ';5C\x1b[200~a\r', '\x03b\x1b[201~', '\x1b', '\x1b[?1;2c\x1b[99~z')).toEqual([
      'key ctrl+right',
      'paste a\n\x03b',
      'type z',
    ]);
  });
});

// util-linux's `script` gives the command a terminal.
const hasScript = spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout?.includes('util-linux');

describe.skipIf(!hasScript)('a live run', () => {
  const SOURCE = `io.write("ready")
    local _, _, x, y = require("event").pull("touch")
    io.write(" ", x, ",", y, " ")
    if io.read() == "fail" then error("as asked") end`;

  async function startLive() {
    const { folder } = workspace({ 'main.lua': SOURCE });
    const fbsim = `sh -c 'echo pid=$$; exec "$NODE" "$FBSIM" run main.lua -d oc-t1'`;
    const shell = `stty cols 80 rows 24; before=$(stty -g); ${fbsim}; echo status=$?; [ $before = $(stty -g) ] && echo restored`;
    const env = { ...process.env, NODE: process.execPath, FBSIM: COMMAND, SHELL: '/bin/sh', NO_COLOR: '1' };
    const child = spawn('script', ['-qc', shell, '/dev/null'], { cwd: folder, env });
    onTestFinished(() => void child.kill());
    let output = '';
    child.stdout.setEncoding('utf8').on('data', (chunk) => (output += chunk));
    const closed = once(child, 'close');
    const sees = (text: string) => expect.poll(() => output, { timeout: 30_000 }).toContain(text);
    await sees('ready');
    return {
      sees,
      send: (text: string) => child.stdin.write(text),
      pid: Number(/pid=(\d+)/.exec(output)?.[1]),
      /** What is printed once the other screen has been left. */
      async ending() {
        await closed;
        const [during, after] = output.split('\x1b[?1049l');
        for (const undone of ['?25h', '?7h', '?1002l', '?1006l', '?2004l']) expect(during).toContain(`\x1b[${undone}`);
        expect(after).toContain('restored');
        return after;
      },
    };
  }

  it('takes the mouse and the keys, and leaves its last screen behind', async () => {
    const { send, sees, ending } = await startLive();
    send('\x1b[<0;7;3M');
    await sees('ready 7,3');
    send('okk\x7f\r');
    expect(await ending()).toMatch(/ready 7,3 ok\s+status=0/);
  });

  it('puts the terminal back after an error', async () => {
    const { send, ending } = await startLive();
    send('\x1b[<0;1;1Mfail\r');
    expect(await ending()).toMatch(/main\.lua:4: as asked.*status=2/s);
  });

  it('puts it back after Ctrl+C', async () => {
    const { send, ending } = await startLive();
    send('\x03');
    expect(await ending()).toContain('status=0');
  });

  it('puts it back when it is told to terminate', async () => {
    const { pid, ending } = await startLive();
    process.kill(pid, 'SIGTERM');
    expect(await ending()).toContain('status=143');
  });
});
