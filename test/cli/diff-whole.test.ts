// diff's verdict is on all that the files hold, and on every file of a folder.

import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { createDevice, encodePicture, encodePng } from '../../src/index.js';
import { timed } from '../../src/model/animation.js';
import { asPicture } from '../../src/model/picture.js';
import { workspace } from '../support/command.js';
import { paintFrame } from '../support/pixels.js';

/** A white dot that is at each of these columns in turn. */
function animation(format: string, columns: number[], times = columns.map(() => 100), fields = {}) {
  const frames = columns.map((column) =>
    asPicture(paintFrame(8, 4, (x, y) => (x === column && y === 0 ? 0xffffff : 0))),
  );
  return encodePicture({ ...frames[0], frames, ...timed(times), ...fields }, format).bytes;
}

function verdict(expected: Uint8Array, actual: Uint8Array, ...flags: string[]) {
  const { status, stdout } = workspace({ a: expected, b: actual }).fbsim('diff', 'a', 'b', '--json', ...flags);
  return { status, ...JSON.parse(stdout) };
}

describe.each(['gif', 'ogf'])('two animations in %s', (format) => {
  const golden = animation(format, [0, 1, 2]);

  it('are equal if every frame is', () => {
    expect(verdict(golden, animation(format, [0, 1, 2]))).toMatchObject({ status: 0, equal: true });
  });

  it.each([
    [[0, 1, 3], undefined, 3, /^In frame 3 of 3 \(--item 2\): \d+ pixels differ/],
    [[0, 1], undefined, 3, /^Frame 3 \(--item 2\) is missing: expected 3 frames, got 2/],
    [[0, 1, 2, 3], undefined, 4, /^Frame 4 \(--item 3\) is extra/],
    [[0, 1, 2], [200, 200, 200], 1, /frame 1 \(--item 0\) differs: expected 100 ms, got 200 ms/],
  ])('differ with the frames %j and times %j', (columns, times, frame, message) => {
    expect(verdict(golden, animation(format, columns, times))).toMatchObject({
      status: 1,
      equal: false,
      frame,
      message: expect.stringMatching(message),
    });
  });

  it('name the --item that picks the frame that differs', () => {
    const other = animation(format, [0, 5, 2]);
    const [, item] = /--item (\d+)/.exec(verdict(golden, other).message);
    expect([item, verdict(golden, other, '--item', item).equal]).toEqual(['1', false]);
  });

  it('are allowed the tolerance in each frame', () => {
    expect(verdict(golden, animation(format, [0, 5, 6]), '--max-different-pixels', '32').equal).toBe(true);
  });
});

it("compares one frame's own delay, and how often a GIF plays", () => {
  const golden = animation('gif', [0, 1, 2], [50, 100, 150]);
  expect(verdict(golden, animation('gif', [0, 1, 2], [50, 150, 100]))).toMatchObject({ equal: false, frame: 2 });
  expect(verdict(golden, animation('gif', [0, 1, 2], [50, 100, 150], { plays: 1 })).message).toContain('for ever');
});

it('compares the later bitmaps of a Psion picture', () => {
  /** Three 16x1 bitmaps, laid out by the specification. */
  const pic = (last: number) => {
    const record = (index: number) => [0, 0, 16, 0, 1, 0, 2, 0, (2 - index) * 12 + index * 2, 0, 0, 0];
    return Uint8Array.of(
      ...Buffer.from('PIC\xdc00', 'latin1'),
      3,
      0,
      ...[0, 1, 2].flatMap(record),
      1,
      0,
      2,
      0,
      last,
      0,
    );
  };
  expect(verdict(pic(4), pic(4), '--ignore-checksum').equal).toBe(true);
  expect(verdict(pic(4), pic(6), '--ignore-checksum').message).toMatch(/^In item 2: 1 pixel differs/);
});

describe('a folder', () => {
  const screen = (text: string) => {
    const casio = createDevice('casio');
    casio.drawText(text);
    return casio;
  };
  const asArray = (bytes: Uint8Array) => `const unsigned char screen[] = {${bytes.join()}};\n`;

  it.each([
    ['menu.bin.gz', gzipSync(screen('B').vram)],
    ['menu.png.gz', gzipSync(encodePng(screen('B').scanOut()))],
    ['menu.h', asArray(screen('B').vram)],
    ['menu.screenshot', encodePng(screen('B').scanOut())],
  ])('has its %s compared', (name, content) => {
    const { fbsim } = workspace({ 'goldens/menu.png': encodePng(screen('A').scanOut()), [`out/${name}`]: content });
    expect(fbsim('diff', 'goldens', 'out')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^different +menu\./),
    });
  });

  it('names what it leaves out, and prunes none of it', () => {
    const others = {
      'goldens/notes.md': 'n'.repeat(1024),
      'goldens/.gitkeep': '',
      'goldens/old.webp': 'RIFF\0\0\0\0WEBP',
    };
    const { fbsim, list } = workspace({ ...others, 'goldens/a.bin': screen('A').vram, 'out/a.bin': screen('A').vram });
    expect(fbsim('diff', 'goldens', 'out', '--prune')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/not compared.*: notes\.md, old\.webp\n$/),
    });
    expect(list('goldens')).toHaveLength(4);
  });

  it('keeps a gzipped golden gzipped, and a new animation whole', () => {
    const walk = animation('gif', [0, 1]);
    const { fbsim, read } = workspace({
      'goldens/a.bin.gz': gzipSync(screen('A').vram),
      'out/a.bin': screen('B').vram,
      'out/walk.gif': walk,
    });
    fbsim('diff', 'goldens', 'out', '--update');
    expect(new Uint8Array(gunzipSync(read('goldens/a.bin.gz')))).toEqual(screen('B').vram);
    expect(read('goldens/walk.gif')).toEqual(walk);
    expect(fbsim('diff', 'goldens', 'out').status).toBe(0);
  });

  it('keeps the format of a golden whose name leaves it open', () => {
    const { fbsim } = workspace({
      'goldens/a.h': asArray(encodePng(screen('A').scanOut())),
      'out/a.bin': screen('B').vram,
    });
    fbsim('diff', 'goldens', 'out', '--update');
    expect(JSON.parse(fbsim('info', 'goldens/a.h', '--json').stdout)[0].format).toBe('png');
    expect(fbsim('diff', 'goldens', 'out').status).toBe(0);
  });

  it('does not put a sprite in place of a dump in C source', () => {
    const golden = asArray(screen('A').vram);
    const { fbsim, read } = workspace({ 'goldens/a.h': golden, 'out/a.png': encodePng(screen('B').scanOut()) });
    expect(fbsim('diff', 'goldens', 'out', '--update').status).toBe(2);
    expect(Buffer.from(read('goldens/a.h'))).toEqual(Buffer.from(golden));
  });

  it('warns when a golden cannot hold the new frames', () => {
    const { fbsim } = workspace({ 'goldens/a.png': animation('png', [0]), 'out/a.gif': animation('gif', [0, 1]) });
    expect(fbsim('diff', 'goldens', 'out', '--update').stderr).toContain('only the first of 2 images');
  });
});
