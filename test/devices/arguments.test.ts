// The mistakes that a caller without types makes. Each must throw at once, and name its cause.

import { describe, expect, it } from 'vitest';
import {
  compareFrames,
  createDevice,
  createSprite,
  encodeFont,
  encodePng,
  okfRle,
  renderScreen,
  toFrame,
  toTextArt,
} from '../../src/index.js';
import { assertShows, loadFont } from '../../src/node.js';

const [gp32, casio, psion] = [createDevice('gp32'), createDevice('casio'), createDevice('psion')];
const [frame, font, sprite] = [casio.scanOut(), loadFont('psion'), createSprite({ width: 1, height: 1 })];
const dot = { x: 0, y: 0, width: 1, height: 1 };

it.each([
  [() => createDevice('rgb', { size: 3 }), '"size" is not an option of rgb, which has width, height'],
  [() => createDevice('psion', { grey: true }), '"grey" is not an option of psion, which has none'],
  [() => gp32.drawPicture(frame, { scale: 2 }), '"scale" is not an option of drawPicture'],
  [() => gp32.drawPicture(frame, { keepPalette: true }), 'keepPalette works on oc, not on gp32'],
  [() => gp32.bitBlt(sprite, 0, 0, { opacity: 3 }), '"opacity" is not an option of bitBlt'],
  [() => gp32.transBlt(sprite, 0, 0, 0, { flip: true }), '"flip" is not an option of transBlt'],
  [() => gp32.alphaBlt(sprite, 0, 0, { alpha: 3 }), '"alpha" is not an option of alphaBlt'],
  [() => createSprite({ width: 1, height: 1, pixels: [1] }), '"pixels" is not an option of createSprite'],
  [() => renderScreen(frame, { zoom: 2 }), '"zoom" is not an option of renderScreen'],
  [() => assertShows(casio, '..', { X: 3 }), '"X" is not an option of text art'],
])('refuses an option that it would ignore: %s', (call, message) => {
  expect(call).toThrow(message);
});

it.each([
  () => gp32.drawText('a', 8, 8),
  () => casio.measureText('a', 8),
  () => createDevice('oc').drawPicture(frame, 8, 8),
  () => renderScreen(frame, 8),
  () => loadFont('psion', 8),
])('refuses a number in place of the options: %s', (call) => {
  expect(call).toThrow('the options must be an object, not 8');
});

it.each([
  [() => gp32.drawPicture('a.png'), 'expected a Picture'],
  [() => gp32.drawPicture(casio), 'scanOut()'],
  [() => gp32.drawPicture({ width: 1, height: 1, data: [1, 2, 3, 4] }), 'expected a Picture'],
  [() => toFrame(font), 'expected a Picture'],
  [() => casio.scanOut({ ...frame, data: Array.from(frame.data) }), 'expected a Frame'],
  [() => gp32.bitBlt(frame, 0, 0), 'expected a Sprite'],
  [() => createDevice('casio', { miniFont: 'casio-mini' }), 'miniFont must be a Font'],
  [() => casio.encode(5), 'text must be a string'],
  [() => assertShows(casio, ['..']), 'text art must be a string'],
  [() => loadFont(new Uint8Array(3)), 'the decode functions take bytes'],
])('says what kind of thing it wanted: %s', (call, message) => {
  expect(call).toThrow(message);
});

it.each([
  [() => gp32.drawText('a', { x: '8' }), /^x must be a whole number .*, not "8"$/],
  [() => gp32.drawText('\n'.repeat(4_000_001)), 'over the limit of 4000000'],
  [() => psion.gPRINT('a'.repeat(4_000_001)), 'over the limit of 4000000'],
  [() => casio.locate(1, 1, 'a'.repeat(4_000_001)), 'over the limit of 4000000'],
  [() => casio.printXY(0, 0, new Uint8Array(4_000_001)), 'over the limit of 4000000'],
  [() => gp32.lcd.write('LCDCON1', 1), 'the address must be a whole number'],
  [() => createDevice('gp32', { depth: 2 }).rectFill(dot, 4), 'from 0 to 3, not 4'],
  [() => createSprite({ width: 1, height: 1, rows: [0xff0000] }), 'from 0 to 65535, not 16711680'],
  [() => psion.gPRINTB('a', 10, 2, Number.NaN), /^top must be/],
  [() => toTextArt(frame, { ...dot, x: 128 }), 'no pixel on the 128x64 screen'],
  [() => assertShows(casio, '..', { legend: { ab: 0 } }), 'one character, not "ab"'],
  [() => loadFont('psoin'), /no bundled font of that name; they are .*psion-fast/],
])('names the value that is wrong: %s', (call, message) => {
  expect(call).toThrow(message);
});

it('keeps no hold on the options that a CASIO was made with', () => {
  const options = { font };
  const device = createDevice('casio', options);
  options.font = loadFont('casio-mini');
  expect(device.measureText('a').height).toBe(font.height);
});

describe('frames, files and codecs', () => {
  it.each([
    [() => compareFrames(frame, frame, { threshold: 0.1 }), '"threshold" is not an option of compareFrames'],
    [() => compareFrames(casio, casio), 'expected a Frame'],
    [() => encodePng(casio), 'expected a Frame'],
    [() => loadFont('psion', { sise: 3 }), '"sise" is not an option'],
    [() => encodeFont(loadFont('psion'), 'okf', { ranges: [32, 126] }), 'ranges must be a list of pairs'],
    [() => okfRle.encode('abc'), 'data must be a Uint8Array'],
    [() => okfRle.decode(Uint8Array.of(0x21), new Uint16Array(1)), 'target must be a Uint8Array'],
    [() => okfRle.encode(Uint8Array.of(1), { width: 1 }), '"width" is not an option'],
  ])('refuse wrong argument %#', (call, message) => {
    expect(call).toThrow(message);
  });

  it('compares a frame whose bytes are not aligned', () => {
    const shifted = Uint8ClampedArray.from([0, ...frame.data]).subarray(1);
    expect(compareFrames({ ...frame, data: shifted }, frame).equal).toBe(true);
  });
});
