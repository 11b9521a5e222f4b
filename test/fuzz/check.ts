// What must hold for any input. Each check throws if it does not.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { showPicture } from '../../src/devices/show.js';
import { DEVICE_NAMES } from '../../src/devices/table.js';
import { extractFiles } from '../../src/formats/extract.js';
import { writableFormats } from '../../src/formats/table.js';
import {
  createDevice,
  DecodeError,
  decodeFile,
  encodeCharacterSet,
  encodeFont,
  encodePicture,
  setKernels,
} from '../../src/index.js';
import { canRedraw, forOneBit } from '../../src/model/redraw.js';
import { OPTIONS } from '../formats/samples/all.js';
import { readBack } from '../support/folder.js';
import { pick } from './mutate.js';

/** Deflate, the densest packing, gives 8,256 one-bit pixels for a byte. Each pixel takes 4 bytes, and a copy as many. */
const BYTES_PER_BYTE = 8256 * 8;
const BYTES_AT_LEAST = 8 << 20;
/** What the engine says when it is the one to throw a RangeError. */
const ENGINE_MESSAGES = /^Invalid |call stack|out of bounds|outside the bounds|allocation failed|start offset of/i;
const SOME_GLYPHS = 24;

const devices = DEVICE_NAMES.map((name) => createDevice(name));

function orDecodeError(job) {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    assert(Number.isInteger(error.offset) && error.offset >= 0, `an offset of ${error.offset}`);
    return error;
  }
}

function digest(outcome) {
  if (outcome instanceof DecodeError) return `${outcome.code}: ${outcome.message}`;
  const hash = createHash('sha1');
  const text = JSON.stringify({ ...outcome, glyphs: outcome.glyphs && [...outcome.glyphs] }, (_, value) => {
    assert(!Number.isNaN(value), 'a field is not a number');
    return ArrayBuffer.isView(value) ? hash.update(value) && value.length : value;
  });
  return hash.update(text).digest('hex');
}

/** Outlines become pixels only when asked for, so that is when their damage shows. */
function rasterized(content) {
  if (content.kind === 'font' && canRedraw(content)) structuredClone([content, forOneBit(content)]);
  return content;
}

function decodeWith(kernels, file, options) {
  setKernels(kernels);
  const before = process.memoryUsage().arrayBuffers;
  const outcome = orDecodeError(() => rasterized(decodeFile(file, { ...OPTIONS, ...options })));
  const taken = process.memoryUsage().arrayBuffers - before;
  assert(taken <= BYTES_AT_LEAST + file.length * BYTES_PER_BYTE, `${file.length} bytes took ${taken} of memory`);
  return outcome;
}

function draw(content, random) {
  const place = { x: random(20) - 10, y: random(20) - 10 };
  const picture = content.kind === 'archive' ? content.picture : content;
  if (content.kind === 'set')
    createDevice('casio', { set: content }).drawText(content.characters.map(({ code }) => code));
  else if (content.kind === 'font') {
    const codes = [...content.glyphs.keys()];
    const some = codes.slice(random(Math.max(1, codes.length - SOME_GLYPHS))).slice(0, SOME_GLYPHS);
    for (const device of devices) {
      device.drawText(some, { font: content, ...place });
      device.drawText('A j\né€😀', { font: content, align: 'center', wrap: true });
    }
  } else if (picture) for (const device of devices) showPicture(device, picture, random(2) ? place : {});
  pick(random, devices).scanOut();
}

/** A writer may refuse, in its own words. What it writes must be read back. */
function rewrite(content, random) {
  const source = content.kind === 'archive' ? content.picture : content;
  if (!source) return;
  const kind = source.kind === 'font' || source.kind === 'set' ? source.kind : 'picture';
  const encode = { font: encodeFont, set: encodeCharacterSet, picture: encodePicture }[kind];
  const { name } = pick(random, writableFormats(kind));
  let written: ReturnType<typeof encode>;
  try {
    written = encode(source, name);
  } catch (error) {
    if (error instanceof RangeError && !ENGINE_MESSAGES.test(error.message)) return;
    throw error;
  }
  const { width, height, depth } = written.constants ?? {};
  const sprite = depth ? { width, height, depth, padding: 4 } : undefined;
  const outcome = orDecodeError(() =>
    written.files ? readBack(written) : decodeFile(written.bytes, { ...OPTIONS, sprite }),
  );
  assert(!(outcome instanceof DecodeError), `what was written as ${name} cannot be read: ${outcome.message}`);
}

/** Returns the format that the file was read as, or the error. */
export function checkInput(file, options, random) {
  // The kernels that come last are also those that draw.
  const order = random(2) ? ['typed', 'simd'] : ['simd', 'typed'];
  const [first, outcome] = order.map((kernels) => decodeWith(kernels, file, options));
  assert.equal(digest(first), digest(outcome), 'the two kinds of kernel disagree');
  if (random(8) === 0) orDecodeError(() => extractFiles(file));
  if (outcome instanceof DecodeError) return outcome;
  draw(outcome, random);
  rewrite(outcome, random);
  return outcome.format;
}
