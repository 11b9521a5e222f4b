import assert from 'node:assert/strict';
import type { CellBuffer } from '../../hw/opencomputers/cell-buffer.js';
import { Palette } from '../../hw/opencomputers/palette.js';
import { showPicture } from '../../src/devices/show.js';
import { renderDots } from '../../src/firmware/opencomputers/render-cells.js';
import { romFontOf } from '../../src/firmware/opencomputers/rom-font.js';
import {
  type CellPicture,
  createDevice,
  decodeFont,
  decodePicture,
  encodePicture,
  type Font,
} from '../../src/index.js';
import { type Check, folder, sameBytes, sameFrame, sha256 } from './corpus.js';

const corpus = folder('opencomputers');
const DEPTHS = [1, 4, 8] as const;
const number = (digits: string) => Number.parseInt(digits, 16);

function rows(values: ArrayLike<number>, width: number, digits?: number) {
  const cells = Array.from(values, (value) =>
    digits ? value.toString(16).padStart(digits, '0') : String.fromCodePoint(value),
  );
  return Array.from({ length: values.length / width }, (_, y) =>
    cells.slice(y * width, (y + 1) * width).join(digits ? ' ' : ''),
  );
}

function dump({ width, height, palette, chars, foreground, background }: CellBuffer) {
  const editable = palette.depth === 1 ? null : [...palette.colors.subarray(0, 16)];
  return {
    width,
    height,
    depth: palette.depth,
    palette: editable,
    chars: rows(chars, width),
    fg: rows(foreground, width, 2),
    bg: rows(background, width, 2),
  };
}

function gpuCases(check: Check, charRom: Font) {
  for (const { name, gpuTier, screenTier, steps, final } of corpus.json('expected/gpu-cases.json')) {
    check('GPU cases', name, () => {
      const device = createDevice((['oc-t1', 'oc-t2', 'oc'] as const)[screenTier - 1], { charRom, gpuTier });
      const { gpu } = device;
      for (const step of steps) {
        const where = `${step.call}(${JSON.stringify(step.args)})`;
        const signals: unknown[] = [];
        gpu.onScreenResized = (width, height) => signals.push(['screen_resized', width, height]);
        gpu.meter.reset();
        const call = () => Reflect.apply(Reflect.get(gpu, step.call), gpu, step.args);
        if (step.error) assert.throws(call, step.jvmDependent ? Error : { message: step.error }, where);
        else if (step.jvmDependent) assert.equal(call()[0], null, where);
        else assert.deepEqual([where, call()], [where, step.ret]);
        assert.deepEqual(signals, step.signals ?? [], where);
        for (const cost of ['budget', 'energy', 'pause'] as const) {
          assert(
            Math.abs(gpu.meter[cost] - (step[cost] ?? 0)) < 1e-9,
            `${where}: ${cost} ${gpu.meter[cost]}, not ${step[cost] ?? 0}`,
          );
        }
        if (step.deferred) assert.equal(gpu.meter.ticks, 1, where);
      }
      const buffers = Object.fromEntries(
        gpu.buffers()[0].map((index) => [index, dump(gpu.cellsOf(index) as CellBuffer)]),
      );
      assert.deepEqual(
        { viewport: [device.width / 8, device.height / 16], screen: dump(device.cells), buffers },
        final,
      );
    });
  }
}

function colors(check: Check) {
  const custom = corpus.json('expected/deflate-custom-palette.json');
  for (const [place, depth] of DEPTHS.entries()) {
    check('colour tables', `palette ${depth}`, () =>
      assert.deepEqual(
        [...new Palette(depth).colors],
        corpus.json('expected/palettes.json')[`depth${depth}`].map(number),
      ),
    );
    for (const [title, table, entries] of [
      ['default', corpus.json('expected/deflate-default.json'), []],
      ['custom', custom.rows, custom.palette],
    ]) {
      check('colour tables', `${title} ${depth}`, () => {
        const palette = new Palette(depth);
        if (depth > 1) palette.colors.set(entries.map(number));
        for (const row of table) {
          const index = palette.nearest(number(row[0]));
          assert.deepEqual(
            [row[0], index, palette.colors[index]],
            [row[0], row[place * 2 + 1], number(row[place * 2 + 2])],
          );
        }
      });
    }
    check('hashes of all colours', `depth ${depth}`, () => {
      const palette = new Palette(depth);
      assert.equal(
        sha256(new Uint8Array(1 << 24).map((_, color) => palette.nearest(color))),
        corpus.json('expected/deflate-all-sha256.json')[`depth${depth}`],
      );
    });
  }
}

function pictures(check: Check) {
  for (const kind of ['ogf', 'ocif']) {
    for (const name of corpus.list(`expected/${kind}`, /\.json$/)) {
      check(`${kind.toUpperCase()} files`, name, () => {
        const bytes = corpus.bytes(`files/${kind}/${name.replace(/\.json$/, '')}`);
        const { width, chars, fg, bg, transparency } = corpus.json(`expected/${kind}/${name}`);
        const original = decodePicture(bytes);
        for (const picture of [original, decodePicture(encodePicture(original, kind).bytes)] as CellPicture[]) {
          assert.deepEqual(
            [rows(picture.chars, width), rows(picture.foreground, width, 6), rows(picture.background, width, 6)],
            [chars, fg, bg],
          );
          const alphas = picture.alpha?.background ?? new Uint8Array(picture.chars.length).fill(255);
          if (transparency)
            assert.deepEqual(
              rows(
                alphas.map((alpha) => 255 - alpha),
                width,
                2,
              ),
              transparency,
            );
        }
        if (original.format === 'ogf-fuchas') sameBytes(encodePicture(original, 'ogf-fuchas').bytes, bytes);
      });
    }
  }
  for (const name of corpus.list('expected/ctif', /\.dots\.png$/)) {
    check('CTIF files', name, () => {
      const original = decodePicture(corpus.bytes(`files/ctif/${name.replace('.dots.png', '')}`));
      for (const picture of [original, decodePicture(encodePicture(original, 'ctif').bytes)]) {
        const device = createDevice('oc');
        showPicture(device, picture, {});
        sameFrame(renderDots(device.capture()), corpus.image(`expected/ctif/${name}`));
      }
    });
  }
  for (const name of corpus.list('files/ocif-legacy')) {
    check('old OCIF refused', name, () =>
      assert.throws(() => decodePicture(corpus.bytes(`files/ocif-legacy/${name}`)), { code: 'unsupported' }),
    );
  }
}

export function opencomputers(check: Check) {
  const charRom = decodeFont(corpus.bytes(`files/font/${corpus.list('files/font', /^font-oc.*\.hex$/)[0]}`));
  gpuCases(check, charRom);
  colors(check);
  pictures(check);
  check('width tables', 'every code point', () => {
    const wide = new Uint8Array(0x40000);
    for (const [first, last] of corpus.json('expected/wide-ranges.json')) wide.fill(1, first, last + 1);
    const { rom } = romFontOf(charRom);
    sameBytes(
      wide.map((_, code) => Number(rom.isWide(code))),
      wide,
    );
  });
}
