import assert from 'node:assert/strict';
import { extractFiles } from '../../src/formats/extract.js';
import {
  createDevice,
  decodeFont,
  decodePicture,
  encodeFont,
  encodePicture,
  type Font,
  type Frame,
  type PsionDevice,
} from '../../src/index.js';
import { type Check, folder, grid, sameBytes, sameFrame } from './corpus.js';

const corpus = folder('psion');
const fontNamed = (name: string) => decodeFont(corpus.bytes(`files/${name}`));
const rowsOf = (device: PsionDevice, width: number, height: number) =>
  grid(width, height, (x, y) => '.#g@'[device.addressOf(x, y).value]);
const trimZeros = (bytes: Uint8Array) => bytes.subarray(0, bytes.findLastIndex(Boolean) + 1);

function drawn(font: Font, code: number) {
  const device = createDevice('psion3a');
  return rowsOf(device, device.drawText([code], { font }).advance, font.height);
}

function fontFiles(check: Check) {
  const names = corpus.list('files', /\.fon$/i);
  for (const name of names) {
    const bytes = corpus.bytes(`files/${name}`);
    const expected = corpus.json(`expected/${name}.json`);
    check('fonts', name, () => {
      const font = decodeFont(bytes);
      assert.deepEqual([font.name, font.height, font.ascent], [expected.name, expected.height, expected.ascent]);
      for (let code = 0; code < 256; code++) {
        assert.deepEqual(
          drawn(font, code),
          expected.glyphs[code] ?? expected.drawnForMissing ?? Array(font.height).fill(''),
          `code ${code}`,
        );
      }
      for (const [item, member] of expected.members?.entries() ?? []) {
        if (corpus.has(`files/${member}`))
          assert.deepEqual(decodeFont(bytes, { item }).glyphs, fontNamed(member).glyphs);
      }
    });
    if (!expected.members)
      check('fonts re-encoded', name, () =>
        sameBytes(trimZeros(encodeFont(fontNamed(name), fontNamed(name).format).bytes), trimZeros(bytes)),
      );
  }
  check('extractions', 'every font, buried in noise and false signatures', () => {
    const noise = (seed: number) =>
      Buffer.concat([
        Uint8Array.from({ length: 301 + seed }, (_, at) => ((at * at * 31 + seed * 7) % 251) + 1),
        Buffer.from('FON\xe300OKF\0\x01', 'latin1'),
      ]);
    const buried = names.map((name) => corpus.bytes(`files/${name}`));
    const found = extractFiles(Buffer.concat([...buried.flatMap((bytes, index) => [noise(index), bytes]), noise(0)]));
    assert.equal(found.length, buried.length);
    for (const [index, { bytes }] of found.entries()) sameBytes(bytes, buried[index]);
  });
}

function textCases(check: Check) {
  for (const [index, { font, style, tmode, codes, x, y, advance, twidth, rows }] of corpus
    .json('expected/device/text_cases.json')
    .cases.entries()) {
    check('text cases', `${index} (${font}, style ${style}, mode ${tmode})`, () => {
      const [opl, plain] = [createDevice('psion3a'), createDevice('psion3a')];
      for (const device of [opl, plain]) device.gPATT(-1, 480, 160, 3);
      opl.gFONT(fontNamed(font));
      opl.gSTYLE(style);
      opl.gTMODE(tmode);
      opl.gAT(x, y);
      opl.gPRINT(codes);
      assert.deepEqual([opl.gX - x, opl.gTWIDTH(codes)], [advance, twidth]);
      assert.deepEqual(
        rows.map((row: string, line: number) =>
          Buffer.from(opl.vram.subarray(line * 60, line * 60 + row.length / 2)).toString('hex'),
        ),
        rows,
      );
      const styles = (['bold', 'underline', 'inverse', 'double', 'mono', 'italic'] as const).filter(
        (_, bit) => style & (1 << bit),
      );
      plain.drawText(codes, {
        font: fontNamed(font),
        x,
        y,
        anchor: 'baseline',
        style: styles,
        mode: (['set', 'clear', 'invert', 'replace'] as const)[tmode],
      });
      sameBytes(plain.vram, opl.vram);
    });
  }
}

/** The bitmaps that the scenes' set-up describes. */
function setUpScene(device: PsionDevice) {
  const make = (rows: string[], grey = false) => {
    const id = device.gCREATEBIT(rows[0].length, rows.length, grey);
    grid(rows[0].length, rows.length, (x, y) => {
      const planes = '#g@'.indexOf(rows[y][x]);
      device.gAT(x, y);
      device.gGREY(Math.max(0, planes));
      device.gFILL(1, 1, planes < 0 ? 1 : 0);
      return '';
    });
    return id;
  };
  const bitmaps = {
    'b%': make(Array(8).fill('##.#.')),
    'p%': make(['##.', '#..']),
    'w%': make(Array(8).fill('.g#@....'), true),
    'n%': make(Array(8).fill('..##....')),
  };
  device.gUSE(1);
  return bitmaps as Record<string, number>;
}

function scenes(check: Check) {
  const { setup, scenes: list } = corpus.json('expected/device/graphics_scenes.json');
  for (const [index, { opl, rows }] of list.entries()) {
    check('graphics scenes', String(index), () => {
      const device = createDevice('psion3a');
      const bitmaps = setUpScene(device);
      for (const statement of (opl as string).split(/\n| :/)) {
        const [, keyword, rest] = /^(g[A-Z]+) ?(.*)/.exec(statement.trim()) ?? [];
        if (!keyword) continue;
        const values = (rest.match(/"[^"]*"|[^,]+/g) ?? []).map((value) => bitmaps[value] ?? JSON.parse(value));
        if (keyword === 'gFONT')
          device.gFONT(fontNamed((new RegExp(`font ${values[0]} = (\\S+?\\.FON)`).exec(setup) as string[])[1]));
        else Reflect.apply(Reflect.get(device, keyword), device, values);
      }
      assert.deepEqual(rowsOf(device, rows[0].length, rows.length), rows);
    });
  }
}

function pictures(check: Check) {
  const ink = ({ width, height, data }: Frame) =>
    grid(width, height, (x, y) => (data[(y * width + x) * 4] < 128 ? '#' : '.'));
  for (const name of corpus.list('files', /\.pic$/i)) {
    const bytes = corpus.bytes(`files/${name}`);
    const planes = corpus.list(`expected/${name}.planes`, /\.png$/);
    for (const [item, plane] of planes.entries()) {
      check('PIC bitmaps', `${name} ${item}`, () =>
        assert.deepEqual(
          ink(decodePicture(bytes, { item }) as Frame),
          ink(corpus.image(`expected/${name}.planes/${plane}`)),
        ),
      );
    }
    check('PIC files', name, () => {
      const { items = [] } = decodePicture(bytes);
      assert.equal(items.length, planes.length);
      const picture = decodePicture(bytes, { item: items[0].description === items[1]?.description ? '0,1' : 0 });
      sameFrame(picture as Frame, corpus.image(`expected/${name}.png`));
      sameFrame(
        decodePicture(encodePicture(picture, 'psion-pic').bytes) as Frame,
        corpus.image(`expected/${name}.png`),
      );
    });
  }
  for (const name of corpus.list('files', /\.vram$/)) {
    check('memory dumps', name, () => {
      const bytes = corpus.bytes(`files/${name}`);
      const device = (['psion3', 'psion3a', 'psion-siena', 'psion-workabout'] as const)
        .map((model) => createDevice(model))
        .find(({ vram }) => vram.length === bytes.length);
      assert(device, 'no model has that much memory');
      device.vram.set(bytes);
      sameFrame(device.scanOut(), corpus.image(`expected/${name}.png`));
    });
  }
}

export function psion(check: Check) {
  fontFiles(check);
  textCases(check);
  scenes(check);
  pictures(check);
}
