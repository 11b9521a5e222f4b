import { describe, expect, it } from 'vitest';
import { decodeFile, decodePicture, encodePicture } from '../../src/index.js';
import { archiveFile, CASIO, capture, picture, plane } from './samples/casio.js';
import { be16, bytes, failure, frameOf, patch, rgba, utf8, zeros } from './support.js';

const darkPixels = (frame) => rgba(frame).flatMap((pixel, at) => (pixel === 0x000000ff ? [at] : []));

describe('reading a CASIO archive', () => {
  it('lists the items, with names that fill all eight bytes', () => {
    const items = decodeFile(CASIO.archive).items.map(({ name, type }) => `${name} ${type}`);
    expect(items).toEqual(['FULLNAME program', 'PICT1 picture', 'CAPT12 capture']);
  });

  it('shows the first picture, padding a short one, or the item that is named', () => {
    expect(decodePicture(CASIO.archive)).toMatchObject({ width: 128, height: 64 });
    expect(darkPixels(decodePicture(CASIO.archive))).toEqual([0, 1, 15]);
    expect(darkPixels(decodePicture(CASIO.archive, { item: 'capt12' }))).toEqual([2]);
  });

  it('takes a number for the item in that place, and reaches an item that is named like a number', () => {
    const program = (name, text) => ['PROGRAM', 'system', name, 1, bytes(zeros(10), text, 0)];
    const file = archiveFile(0x31, program('2', 'A'), program('7', 'B'), program('C', 'C'));
    expect(['2', 2, 'name:2', '7'].map((item) => decodeFile(file, { item }).text)).toEqual(['C', 'C', 'A', 'B']);
  });

  it('shows both planes of a picture together', () => {
    expect(darkPixels(decodePicture(archiveFile(0x31, picture(bytes(plane(0x80), plane(0x01))))))).toEqual([0, 7]);
  });

  it('reads a program as Unicode, past a code whose second byte is zero', () => {
    expect(decodeFile(CASIO.program).text).toBe('If A\n1→B');
    expect(failure(() => decodePicture(CASIO.program)).code).toBe('unknown-format');
  });

  it("does not take the capture's type for one in another group", () => {
    expect(decodeFile(archiveFile(0x31, ['SYSTEM', '$GLOBAL', 'X', 0x0a, zeros(4)])).items[0].type).toBe('other');
  });

  it('says so when an archive was re-saved as text', () => {
    const original = Buffer.from(CASIO.program);
    for (const text of [original.toString('latin1'), original.toString('utf8')])
      expect(failure(() => decodeFile(utf8(text)))).toMatchObject({
        code: 'corrupt',
        message: expect.stringContaining('re-saved as UTF-8'),
      });
  });

  it.each([
    ['an add-in', archiveFile(0xf3), 'unsupported', 8],
    ['a capture of another size', patch(archiveFile(0x31, capture(plane())), 76, be16(384)), 'unsupported', 76],
    ['a capture that is too short', archiveFile(0x31, capture(zeros(9))), 'corrupt', 76],
    [
      'a program far beyond any calculator',
      archiveFile(0x31, ['PROGRAM', 'system', 'A', 1, zeros(300_000)]),
      'too-large',
      76,
    ],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodeFile(file))).toMatchObject({ code, format: 'g1m', offset });
  });
});

describe('writing a CASIO archive', () => {
  const write = (slot?, frame = frameOf(2, [0xffffffff, 0x000000ff])) => encodePicture(frame, 'g1m', { slot }).bytes;

  it('writes a picture of two planes, or a capture, under an inverted header with its check bytes', () => {
    expect(write()).toEqual(archiveFile(0x31, picture(bytes(plane(0x40), plane()))));
    expect(write('capt20')).toEqual(archiveFile(0x31, capture(plane(0x40), 20)));
  });

  it('keeps the planes of a picture apart', () => {
    const file = archiveFile(0x31, picture(bytes(plane(0xc0), plane(0x60))));
    expect(write('PICT1', decodePicture(file))).toEqual(file);
  });

  it('refuses a slot that the calculator lacks, and a picture that it would have to crop', () => {
    for (const slot of ['PICT0', 'PICT21', 'PROG1', '']) expect(() => write(slot)).toThrow('slot must be');
    expect(() => write('PICT1', frameOf(129, Array(129).fill(0xff)))).toThrow('not 129x1');
  });
});
