import assert from 'node:assert/strict';
import { bundledSet } from '../../src/formats/casio/bundled-set.js';
import {
  createDevice,
  decodeFile,
  decodeFont,
  decodePicture,
  encodePicture,
  type PixelPicture,
} from '../../src/index.js';
import { type Check, folder, sameBytes, sameFrame } from './corpus.js';

const corpus = folder('casio');
/** A 128x64 P4 file ends with the very bytes of video memory. */
const screenIn = (path: string) => corpus.bytes(path).slice(-1024);

function showing(vram: Uint8Array) {
  const device = createDevice('casio');
  device.vram.set(vram);
  return device.scanOut();
}

function scenes(check: Check) {
  const [font, miniFont] = ['normal', 'mini'].map((name) => decodeFont(corpus.bytes(`files/fonts/system-${name}.bdf`)));
  for (const [index, scene] of corpus.json('expected/screens/scenes.json').entries()) {
    check('screenshots', `${index} ${scene.kind}`, () => {
      const device = createDevice('casio', { font, miniFont });
      if (scene.kind === 'locate') for (const { col, row, text } of scene.calls) device.locate(col, row, text);
      else if (scene.kind === 'text') device.text(scene.y, scene.x, scene.text);
      else device.rclPict(decodePicture(corpus.bytes(`files/archives/${scene.file}`)));
      if (scene.busy) device.drawBusyBlock();
      const { x, y, w, h } = scene.compare;
      sameFrame(device.scanOut(), showing(screenIn(`expected/screens/${scene.expected}`)), {
        region: w && { x, y, width: w, height: h },
      });
    });
  }
}

function archives(check: Check) {
  for (const name of corpus.list('expected/bide', /\.pbm$/)) {
    check('archived planes', name, () => {
      const [, archive, item, plane = '1'] = /^(.*)\.((?:PICT|CAPT)\d+)(?:\.plane(\d))?\.pbm$/.exec(name) as string[];
      const { native } = decodePicture(corpus.bytes(`files/archives/${archive}`), { item }) as PixelPicture;
      const packed = new Uint8Array(1024);
      native?.values.forEach((value, at) => {
        if (value & Number(plane)) packed[at >> 3] |= 0x80 >> (at & 7);
      });
      sameBytes(packed, screenIn(`expected/bide/${name}`));
    });
  }
  for (const name of corpus.list('files/archives')) {
    const bytes = corpus.bytes(`files/archives/${name}`);
    const { items = [] } = decodeFile(bytes);
    if (items.length !== 1 || items[0].type !== 'picture') continue;
    check('archives re-encoded', name, () => {
      // Bytes 21 to 29 vary between tools, and mean nothing.
      const significant = (file: Uint8Array) => file.slice().fill(0, 21, 30);
      sameBytes(
        significant(encodePicture(decodePicture(bytes), 'g1m', { slot: items[0].name }).bytes),
        significant(bytes),
      );
    });
  }
}

function characterTable(check: Check) {
  // The bare lead byte 7F has a row, but is never a character.
  const rows = new Map(
    corpus
      .table('files/fontcharacter.tsv')
      .filter(({ table, code }) => table === '9860' && code !== '007F')
      .map((row) => [row.code, row]),
  );
  for (const { code, unicode, sequence } of corpus.table('files/fontcharacter-errata.tsv')) {
    rows.set(code, {
      ...rows.get(code),
      code,
      unicode: unicode || (rows.get(code)?.unicode ?? ''),
      sequence: sequence || (rows.get(code)?.sequence ?? ''),
    });
  }
  const bundled = new Map(bundledSet().characters.map((character) => [character.code, character]));
  const numbers = (digits: string) =>
    digits
      .split(' ')
      .filter(Boolean)
      .map((part) => Number.parseInt(part, 16));
  for (const { code, unicode, sequence, cat } of rows.values()) {
    check('character codes', code, () => {
      const found = bundled.get(Number.parseInt(code, 16));
      assert(found, 'the set lacks it');
      assert.deepEqual(
        [found.unicode ?? '', found.sequence ?? [], found.cat],
        [
          String.fromCodePoint(...numbers(unicode.split('|')[0])),
          numbers(sequence),
          cat ? JSON.parse(cat)[0] : undefined,
        ],
      );
    });
  }
}

function controllers(check: Check) {
  const starts = {
    t6k11: (y: number) => [[4, 0xc0 | y], [1, 1], [4, 0], [7]],
    ml9801: (y: number) => [[8, 0x80 | y], [8, 4], [10]],
  };
  for (const name of corpus.list('expected/screens', /\.pbm$/)) {
    for (const model of ['t6k11', 'ml9801'] as const) {
      check('frames through ports', `${name} ${model}`, () => {
        const [device, screen] = [createDevice('casio', { controller: model }), screenIn(`expected/screens/${name}`)];
        for (let y = 0; y < 64; y++) {
          for (const [register, value] of starts[model](y)) {
            device.controller.write(0xb4000000, register);
            if (value !== undefined) device.controller.write(0xb4010000, value);
          }
          for (const byte of screen.subarray(y * 16, y * 16 + 16)) device.controller.write(0xb4010000, byte);
        }
        sameFrame(device.scanOut(), showing(screen));
      });
    }
  }
  for (const name of corpus.list('files/screenshots')) {
    const twin = `expected/screens/${/img\d+/.exec(name)?.[0]}.pbm`;
    if (!corpus.has(twin)) continue;
    check('screenshot files', name, () => {
      const device = createDevice('casio');
      device.drawPicture(corpus.image(`files/screenshots/${name}`), { fit: true });
      sameBytes(device.vram, screenIn(twin));
    });
  }
}

export function casio(check: Check) {
  scenes(check);
  archives(check);
  characterTable(check);
  controllers(check);
}
