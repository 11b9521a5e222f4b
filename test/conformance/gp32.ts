import assert from 'node:assert/strict';
import { wordToRgb } from '../../hw/gp32/color.js';
import { ByteReader } from '../../src/codec/reader.js';
import { readPcxRows } from '../../src/formats/pictures/pcx.js';
import {
  createDevice,
  createSprite,
  decodeFont,
  decodePicture,
  encodeFont,
  type Frame,
  type TextOptions,
} from '../../src/index.js';
import { type Check, folder, fromHex, sameBytes, sameFrame, sha256 } from './corpus.js';

const files = folder('gp32/files');

const BACKDROP = Uint16Array.from({ length: 320 * 240 }, (_, at) => {
  const [x, y] = [Math.floor(at / 240), 239 - (at % 240)];
  return ((x / 10) << 11) | ((y / 8) << 6) | ((((x + y) >> 2) % 32) << 1) | ((x ^ y) & 1);
});

const effectOf = ([type, word, intensity]: number[]) =>
  type ? { type: (['overlay', 'add', 'subtract'] as const)[type - 1], color: wordToRgb(word), intensity } : undefined;

/** What the panel keeps of each channel. */
const fiveBits = ({ width, height, data }: Frame) => ({
  width,
  height,
  data: data.map((value, at) => (at % 4 === 3 ? 255 : value >> 3)),
});

function engineCases(check: Check) {
  for (const { name, font, textHex, state, ...expected } of files.json('golden/cases.json')) {
    check('engine cases', name, () => {
      const [left, top, right, bottom] = state.clip;
      const options: TextOptions = {
        font: decodeFont(files.bytes(`okf/${font}`)),
        x: state.x,
        y: state.y,
        align: (['left', 'center', 'right'] as const)[state.justify],
        mask: Boolean(state.useMask),
        opacity: state.opacity,
        charSpacing: state.charSeparation,
        lineSpacing: state.lineSeparation,
        effect: effectOf(state.effect),
        shadowOffset: { x: state.shadowX, y: state.shadowY },
        shadowOpacity: state.shadowOpacity,
        shadowEffect: effectOf(state.shadowEffect),
        clip: { x: left, y: top, width: right - left + 1, height: bottom - top + 1 },
      };
      const device = createDevice('gp32');
      device.vram.set(new Uint8Array(BACKDROP.buffer));
      const { width, height, cursor } = device.drawText(fromHex(textHex), options);
      assert.deepEqual(
        [width, height, cursor.y, sha256(device.vram)],
        [expected.textWidth, expected.textHeight, expected.endY, expected.sha256],
      );
    });
  }
}

function pictures(check: Check) {
  for (const row of files.table('pcx/EXPECTED.tsv')) {
    check('PCX files', row.file, () => {
      const reader = new ByteReader(files.bytes(`pcx/${row.file}`), 'pcx');
      assert.deepEqual(
        [sha256(readPcxRows(reader).data), reader.offset],
        [row.sha256_of_unpacked_stream, Number(row.rleEndOffset)],
      );
      const picture = files.image(`pcx/${row.file}`);
      assert.deepEqual([picture.width, picture.height], [Number(row.width), Number(row.height)]);
      const twin = `pcx/${row.file.replace(/\.pcx$/i, '.png')}`;
      if (files.has(twin)) sameFrame(picture, files.image(twin));
    });
  }
  for (const name of files.list('raw16', /_rot\.bmp$/)) {
    check('dumps and sprites', name, () => {
      const device = createDevice('gp32');
      device.vram.set(files.bytes(`raw16/${name.replace('_rot.bmp', '.raw')}`));
      // The BMP is the picture turned clockwise.
      const turned = new Int32Array(files.image(`raw16/${name}`).data.buffer);
      const upright = turned.map((_, at) => turned[(at % 320) * 240 + 239 - Math.floor(at / 320)]);
      sameFrame(
        fiveBits(device.scanOut()),
        fiveBits({ width: 320, height: 240, data: new Uint8ClampedArray(upright.buffer) }),
      );
    });
  }
  for (const name of files.list('mirko', /\.bin$/)) {
    check('dumps and sprites', name, () =>
      sameFrame(fiveBits(files.image(`mirko/${name}`)), fiveBits(files.image(`mirko/${name.replace(/bin$/, 'bmp')}`))),
    );
  }
  for (const name of files.list('raw8', /_\d+x\d+\.bin$/)) {
    check('dumps and sprites', name, () => {
      const [width, height] = (/(\d+)x(\d+)\.bin$/.exec(name) as string[]).slice(1).map(Number);
      const bytes = files.bytes(`raw8/${name}`);
      const expected = new Uint8Array(320 * 240);
      for (let x = 0; x < Math.min(width, 320); x++)
        for (let y = 0; y < Math.min(height, 240); y++)
          expected[x * 240 + 239 - y] = bytes[(x * bytes.length) / width + height - 1 - y];
      const [shown, blitted] = [createDevice('gp32-8'), createDevice('gp32-8')];
      shown.drawPicture(decodePicture(bytes, { sprite: { width, height } }));
      blitted.bitBlt(createSprite({ width, height, depth: 8, padding: 4, bytes }), 0, 0);
      sameBytes(shown.vram, expected);
      sameBytes(blitted.vram, expected);
    });
  }
  for (const name of files.list('palette', /\.bmp$/i)) {
    check('system palette', name, () => {
      const entries = files.bytes(`palette/${name}`).subarray(54);
      const words = Uint16Array.from(
        { length: 256 },
        (_, at) =>
          ((entries[at * 4 + 2] >> 3) << 11) | ((entries[at * 4 + 1] >> 3) << 6) | ((entries[at * 4] >> 3) << 1),
      );
      assert.deepEqual(createDevice('gp32-8').lcd.palette, words);
    });
  }
}

export function gp32(check: Check) {
  engineCases(check);
  for (const name of files.list('okf', /\.okf$/i)) {
    check('fonts re-encoded', name, () =>
      sameBytes(encodeFont(decodeFont(files.bytes(`okf/${name}`)), 'okf').bytes, files.bytes(`okf/${name}`)),
    );
  }
  pictures(check);
}
