import { describe, expect, it } from 'vitest';
import { Recording } from '../../src/convert/recording.js';
import { decodePicture, encodePicture, toFrame } from '../../src/index.js';
import { timed } from '../../src/model/animation.js';
import { cellPicture, pixelPicture } from '../../src/model/picture.js';
import { pillow, readWithPillow, withoutPillow } from '../support/pillow.js';
import { ANIMATIONS, apngFile, gifCodes, gifFile, gifImage, gifLoop, INKS, lettersOf } from './samples/animations.js';
import { bytes, failure, frameOf, le16, rgba, seeded } from './support.js';

const framesOf = (file) => decodePicture(file).frames?.map(lettersOf);
const codesOf = ({ warningDetails = [] }) => warningDetails.map(({ code }) => code);
const drawn = (art) =>
  frameOf(
    art.split('/')[0].length,
    Array.from(art.replaceAll('/', ''), (letter) => (letter === '.' ? 0 : INKS[letter] * 256 + 255)),
  );

function animation(arts, times = arts.map(() => 100), fields = {}) {
  const frames = arts.map((art) => pixelPicture('test', drawn(art)));
  return { ...frames[0], frames, ...timed(times), ...fields };
}

describe.each(Object.entries(ANIMATIONS))('reading an animated %s', (_, file) => {
  it('gives every frame whole, with its time', () => {
    const picture = decodePicture(file);
    expect([lettersOf(picture), framesOf(file)]).toEqual(['r..', ['r..', '.g.', '..b']]);
    expect(picture).toMatchObject({ frameTime: 133, frameTimes: [50, 100, 250], plays: undefined, warnings: [] });
  });

  it('gives one frame alone as an item', () => {
    const picture = decodePicture(file, { item: 1 });
    expect([lettersOf(picture), picture.frames, picture.frameTime]).toEqual(['.g.', undefined, undefined]);
  });

  it('can be sent to a worker', () => {
    expect(structuredClone(decodePicture(file)).frames?.map(lettersOf)).toEqual(['r..', '.g.', '..b']);
  });
});

describe('reading GIF', () => {
  it.each([
    [0, 'rgb'],
    [1, 'rgb'],
    [2, 'r.b'],
    [3, 'rrb'],
  ])('honours disposal %i', (disposal, last) => {
    const file = gifFile(3, 1, gifImage(['rrr']), gifImage(['g'], { x: 1, disposal }), gifImage(['.b'], { x: 1 }));
    expect(framesOf(file)).toEqual(['rrr', 'rgr', last]);
  });

  it('leaves the margin clear, whatever the background colour, and makes no animation of one image', () => {
    const picture = decodePicture(gifFile(3, 3, gifImage(['r'], { x: 1, y: 1 })));
    expect([lettersOf(picture), picture.frames, picture.frameTime]).toEqual(['.../.r./...', undefined, undefined]);
  });

  it.each([
    ['rg', 'r/g'],
    ['rbg', 'r/g/b'],
    ['rrmbmgggg', 'r/g/b/g/m/g/m/g/r'],
  ])('puts the interlaced rows %s in order', (stored, shown) => {
    const image = gifImage([...stored], { interlaced: true });
    expect(lettersOf(decodePicture(gifFile(1, stored.length, image)))).toBe(shown);
  });

  it("uses an image's own colours, and a control block for one image only", () => {
    const table = [0, 0, 255, 0, 255, 0, 0, 0, 0, 0, 0, 0];
    const bare = gifImage(['m', 'r']).subarray(8);
    const picture = decodePicture(gifFile(1, 2, gifImage(['r', '.'], { table, delay: 7 }), bare));
    expect([picture.frames?.map(lettersOf), picture.frameTimes]).toEqual([
      ['b/.', 'm/r'],
      [70, 100],
    ]);
  });

  it('passes over comments and unknown extensions, even between a control block and its image', () => {
    const image = gifImage(['.r']);
    const others = [0x21, 0xfe, 2, 'hi', 0, 0x21, 0x99, 1, 0, 0, 0, gifLoop(2)];
    const picture = decodePicture(gifFile(2, 1, image.subarray(0, 8), others, image.subarray(8), image));
    expect([lettersOf(picture), picture.plays, picture.warnings]).toEqual(['.r', 3, []]);
  });

  it.each([
    ['is cut short', ANIMATIONS.gif.subarray(0, -4), 'incomplete', ['r..', '.g.']],
    [
      'lacks pixels',
      gifFile(2, 1, gifImage(['rr']), gifImage(['gg'], { data: gifCodes([4, 1, 5]) })),
      'incomplete',
      ['rr', 'gr'],
    ],
    [
      'has a table that refers to itself',
      gifFile(4, 1, gifImage(['rrrr']), gifImage(['gggg'], { data: gifCodes([4, 6, 0, 6]) })),
      'incomplete',
      ['rrrr', 'rrrr'],
    ],
    [
      'has an image beyond its screen',
      gifFile(1, 1, gifImage(['r']), gifImage(['g'], { x: 1 })),
      'irregular',
      ['r.', 'rg'],
    ],
    ['has plain text', gifFile(1, 1, gifImage(['r']), [0x21, 1, 1, 0, 0], gifImage(['g'])), 'skipped', ['r', 'g']],
  ])('warns of a file that %s, and reads the rest', (_, file, code, frames) => {
    expect([codesOf(decodePicture(file)), framesOf(file)]).toEqual([[code], frames]);
  });

  it.each([
    ['no image', gifFile(1, 1), 'corrupt'],
    ['half an image', gifFile(1, 1, gifImage(['r'])).subarray(0, -4), 'truncated'],
    ['a screen that it could never fill', gifFile(7000, 7000, gifImage(['r'])), 'corrupt'],
    ['too many pixels in all', gifFile(2000, 2000, Array(501).fill(gifImage(['r']))), 'too-large'],
  ])('refuses a file with %s', (_, file, code) => {
    expect(failure(() => decodePicture(file)).code).toBe(code);
  });

  it('paints any frame of an animation that is too large to keep, in any order', () => {
    const images = Array.from({ length: 100 }, (_, x) => gifImage(['r'], { x }));
    const { frames = [] } = decodePicture(gifFile(1000, 1000, images));
    const reds = (index) => frames[index].data.subarray(0, 400).filter((value, at) => at % 4 === 0 && value).length;
    const order = [...frames.keys(), 3, 99, 50];
    expect(order.map(reds)).toEqual(order.map((index) => index + 1));
  });

  it.skipIf(withoutPillow)('agrees with Pillow on noise that fills the table of codes', () => {
    const file = pillow(`
import random
random.seed(1)
frames = [Image.frombytes('L', (150, 99), random.randbytes(150 * 99)) for _ in range(2)]
frames[0].save(out, 'GIF', save_all=True, append_images=frames[1:], duration=[30, 70])`);
    const picture = decodePicture(file);
    expect([picture.frameTimes, picture.warnings]).toEqual([[30, 70], []]);
    expect(picture.frames?.map(rgba)).toEqual(readWithPillow(file).map(({ pixels }) => pixels));
  });
});

describe('reading animated PNG', () => {
  it('replaces or blends, as a frame says', () => {
    const over = (blend) => decodePicture(apngFile([{ rows: ['rr.'] }, { rows: ['.BB'], blend }])).frames?.[1];
    expect(rgba(over(0))).toEqual([0, 0x0000ff80, 0x0000ff80]);
    expect(rgba(over(1))).toEqual([0xff0000ff, 0x7f0080ff, 0x0000ff80]);
  });

  it('keeps a still picture that is no frame as an item', () => {
    const file = apngFile([{ rows: ['r'] }, { rows: ['g'] }], { still: ['b'], plays: 2 });
    expect([framesOf(file), decodePicture(file).plays]).toEqual([['r', 'g'], 2]);
    expect(lettersOf(decodePicture(file, { item: 'still' }))).toBe('b');
  });

  it.each([
    ['lies outside', { x: 1 }],
    ['has an unknown disposal', { dispose: 3 }],
  ])('stops with a warning at a frame that %s', (_, fields) => {
    const file = apngFile([{ rows: ['r'] }, { rows: ['g'] }, { rows: ['b'], ...fields }]);
    expect([codesOf(decodePicture(file)), framesOf(file)]).toEqual([['incomplete'], ['r', 'g']]);
  });

  it('warns of frames that are missing', () => {
    expect(decodePicture(apngFile([{ rows: ['r'] }], { count: 2 })).warnings).toEqual([
      expect.stringContaining('2 frames'),
    ]);
  });
});

describe('writing GIF', () => {
  const ARTS = ['rr./rrr', 'rg./rrr', 'rg./rrr', '.g./rrb', 'bgb/rrb', '.../...'];

  it('stores only what changed, and clears a frame away where the next is clear', () => {
    const { bytes: file, warnings } = encodePicture(animation(ARTS), 'gif');
    expect([framesOf(file), warnings]).toEqual([ARTS, []]);
    expect(Buffer.from(file).includes(bytes(0x2c, le16(1, 0, 1, 1)))).toBe(true);
  });

  it.skipIf(withoutPillow)('is read alike by Pillow', () => {
    const times = [20, 30, 40, 50, 60, 1000];
    const frames = readWithPillow(encodePicture(animation(ARTS, times), 'gif').bytes);
    expect(frames.map(({ pixels }) => pixels)).toEqual(ARTS.map((art) => rgba(drawn(art))));
    expect(frames.map(({ time }) => time)).toEqual(times);
  });

  it('rounds times without drift, and says so', () => {
    const encoded = encodePicture(animation(['r', 'g', 'b', 'r'], [33, 33, 34, 5]), 'gif');
    expect([decodePicture(encoded.bytes).frameTimes, codesOf(encoded)]).toEqual([[30, 40, 30, 20], ['timing-changed']]);
  });

  it.each([undefined, 1, 3])('keeps a count of plays of %s', (plays) => {
    expect(decodePicture(encodePicture(animation(['r', 'g'], undefined, { plays }), 'gif').bytes).plays).toBe(plays);
  });

  it('takes frames one at a time, of any size, from a buffer that is filled again', () => {
    const recording = new Recording('gif');
    const frame = drawn('rr');
    recording.add(frame, 100);
    frame.data.set(drawn('rg').data);
    recording.add(frame, 100);
    recording.add(drawn('b/b'), 100);
    expect(framesOf(recording.finish().bytes)).toEqual(['rr/..', 'rg/..', 'b./b.']);
  });

  it('shows a clear cell of an animation as the cell before it', () => {
    const cell = (color, opacity) =>
      cellPicture('test', 1, 1, {
        chars: Uint32Array.of(32),
        background: Uint32Array.of(color),
        alpha: { foreground: Uint8Array.of(opacity), background: Uint8Array.of(opacity) },
      });
    const frames = [cell(0xff0000, 255), cell(0x00ff00, 0)];
    const { frames: written = [] } = decodePicture(encodePicture({ ...frames[0], frames, frameTime: 50 }, 'gif').bytes);
    expect(written.map((frame) => lettersOf(frame)[0])).toEqual(['r', 'r']);
  });

  it('dithers colours that it must merge', () => {
    const random = seeded(1);
    const pixels = Array.from(
      { length: 64 * 64 },
      (_, at) => (at < 2048 ? random(2 ** 24) : ((at % 64) << 16) + 0x604020) * 256 + 255,
    );
    const written = (dither) => rgba(decodePicture(encodePicture(frameOf(64, pixels), 'gif', { dither }).bytes));
    const column = (values) => new Set(values.filter((_, at) => at >= 2048 && at % 64 === 21)).size;
    expect(column(written('none'))).toBe(1);
    expect(column(written('ordered'))).toBeGreaterThan(1);
    expect(column(written('floyd-steinberg'))).toBeGreaterThan(1);
  });
});

describe('writing an animation as OGF', () => {
  const written = (times) => {
    const encoded = encodePicture(
      animation(
        times.map((_, index) => 'rgb'[index % 3]),
        times,
      ),
      'ogf',
    );
    const { frames = [], frameTime } = decodePicture(encoded.bytes);
    return [frames.map((frame) => lettersOf(toFrame(frame))[0]).join(''), frameTime, codesOf(encoded)];
  };

  it('keeps uneven times by repeating frames', () => {
    expect(written([100, 150, 50])).toEqual(['rrgggb', 50, []]);
  });

  it('comes as near as it can where that takes too many, and says so', () => {
    expect(written([33, 34, 33])).toEqual(['rgb', 33, ['timing-changed']]);
    const [frames, frameTime, codes] = written([20, 60_000]);
    expect([frames.length <= 254, frames.slice(0, 3), codes]).toEqual([true, 'rgg', ['timing-changed']]);
    expect(Math.abs(frames.length * frameTime - 60_020)).toBeLessThan(500);
  });

  it('keeps the start of one that is too long, and says so', () => {
    const [frames, , codes] = written(Array(300).fill(50));
    expect([frames.length, codes]).toEqual([254, ['frames-lost']]);
  });

  it('gives up its own palettes before it gives up frames', () => {
    const frames = Array.from({ length: 200 }, (_, index) =>
      pixelPicture('test', frameOf(1, [index * 0x10000 + 0x110011ff])),
    );
    expect(decodePicture(encodePicture({ ...frames[0], frames, frameTime: 50 }, 'ogf').bytes).frames).toHaveLength(200);
  });
});
