// The fx-9860G's memory archives: .g1m, .g2m, .g1r and .g2r. The first 32 bytes are stored inverted.

import { CASIO_MONO } from '../../../hw/casio/models.js';
import { byteRows, packBits, unpackBits } from '../../codec/bits.js';
import { ByteReader } from '../../codec/reader.js';
import { latin1Bytes, offsetOf, sizeOf, startsWith, untilNul } from '../../codec/struct.js';
import { ByteWriter } from '../../codec/writer.js';
import { SetIndex, unpackCodes, untilEnd } from '../../model/character-set.js';
import type { Item } from '../../model/decoded.js';
import { reframePixels } from '../../model/font.js';
import { indexedFrame, type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { Warn } from '../../support/warnings.js';
import { hex, plural } from '../../support/wording.js';
import type { Archive, DecodeOptions, Format, PictureWriteOptions } from '../format.js';
import { chooseItem } from '../items.js';
import { bundledSet } from './bundled-set.js';

const SIGNATURE = '\xaa\xac\xbd\xaf\x90\x88\x9a\x8d';
/** The signature after a text editor has taken it for Latin-1, or for UTF-8 with invalid bytes. */
const RESAVED = ['\xc2\xaa\xc2\xac', '\xef\xbb\xbf\xc2\xaa\xc2\xac', '\xef\xbf\xbd'.repeat(8)];
const HEADER = {
  signature: 8,
  type: 'u8',
  constant: 5,
  check1: 'u8',
  one: 'u8',
  fileSize: 'u32',
  check2: 'u8',
  unknown: 9,
  count: 'u16',
} as const;
const GROUP = { group: 16, count: 'u32' } as const;
const ITEM = { directory: 8, name: 8, type: 'u8', length: 'u32', reserved: 3 } as const;
const G1M = 0x31;
const G2M = 0x62;
const OTHER_TYPES: Record<number, string> = {
  117: 'an fx-CG archive',
  243: 'an add-in',
  73: 'an e-activity',
  18: 'a language file',
  125: 'an fx-CG picture',
};
const KINDS = [
  { type: 'program', code: 0x01, group: 'PROGRAM', prefix: '', directory: 'system' },
  { type: 'picture', code: 0x07, group: 'PICTURE', prefix: 'PICT', directory: 'main' },
  { type: 'capture', code: 0x0a, group: 'CAPT', prefix: 'CAPT', directory: '@REV2' },
] as const;
const SCREEN = { x: 0, y: 0, width: CASIO_MONO.width, height: CASIO_MONO.height };
const PLANE_SIZE = 1024;
const PASSWORD_SIZE = 10;
/** The calculator has 64 KiB for all its programs. */
const MAX_PROGRAM = 256 * 1024;
const SLOTS = 20;

interface Stored extends Item {
  readonly start: number;
  readonly data: Uint8Array;
}

const invert = (bytes: Uint8Array): Uint8Array => bytes.map((byte) => ~byte);

function readItems(reader: ByteReader, count: number, spell: (bytes: Uint8Array) => string): Stored[] {
  const items: Stored[] = [];
  while (items.length < count) {
    const { group, count: members } = reader.struct(GROUP, 'a group');
    for (let index = 0; index < members && items.length < count; index++) {
      const item = reader.struct(ITEM, 'an item');
      const type = KINDS.find((kind) => kind.code === item.type && group.startsWith(kind.group))?.type ?? 'other';
      const description = `${plural(item.length, 'byte')} in ${untilNul(group)}`;
      items.push({
        name: spell(latin1Bytes(item.name)),
        type,
        description,
        start: reader.offset,
        data: reader.take(item.length, 'an item'),
      });
    }
  }
  return items;
}

/** A picture is two planes, which are shown ORed. A short one holds only the top rows. */
function readPicture(reader: ByteReader, { type, start, data }: Stored): PixelPicture {
  const planes = new Uint8Array(2 * PLANE_SIZE);
  if (type === 'capture') {
    if (data.length < 4 + PLANE_SIZE)
      throw reader.unexpected(`a capture of ${4 + PLANE_SIZE} bytes`, data.length, start);
    const { width, height } = reader.seek(start, 'a capture').struct({ width: 'u16', height: 'u16' }, 'a capture');
    if (width !== SCREEN.width || height !== SCREEN.height)
      throw reader.unexpected('a capture of 128x64', `${width}x${height}`, start, 'unsupported');
  }
  planes.set(type === 'capture' ? data.subarray(4, 4 + PLANE_SIZE) : data.subarray(0, planes.length));
  const values = unpackBits(planes, byteRows(SCREEN, PLANE_SIZE), 2, unpackBits(planes, byteRows(SCREEN), 1));
  const frame = indexedFrame(SCREEN.width, SCREEN.height, values.map(Math.sign), CASIO_MONO.shades);
  return pixelPicture('g1m', frame, { ...reader.warned, native: { machine: 'casio', values } });
}

function decodeArchive(reader: ByteReader, options: DecodeOptions): Archive {
  if (!startsWith(reader.bytes, SIGNATURE) && RESAVED.some((start) => startsWith(reader.bytes, start))) {
    throw reader.error(
      'corrupt',
      'this archive was re-saved as UTF-8 text, which changed its bytes; get the original and copy it as a binary file',
      0,
    );
  }
  reader.littleEndian = false;
  const inverted = new ByteReader(invert(reader.take(sizeOf(HEADER), 'the header')), reader.format, false);
  const { type, fileSize, count } = inverted.struct(HEADER, 'the header');
  if (type !== G1M && type !== G2M)
    throw reader.unexpected(
      'an fx-9860G archive',
      OTHER_TYPES[type] ?? `type 0x${hex(type)}`,
      offsetOf(HEADER, 'type'),
      'unsupported',
    );
  const index = SetIndex.of(options.set ?? bundledSet());
  const spell = (bytes: Uint8Array): string => index.decode(untilEnd(unpackCodes(bytes, index.set.leads)), 'unicode');
  const stored = readItems(reader, count, spell);
  if (fileSize !== reader.offset)
    reader.warn('irregular', `the header gives a size of ${fileSize} bytes, but the items end at ${reader.offset}`);
  const items = stored.map(({ name, type, description }) => ({ name, type, description }));
  const isPicture = (item?: Item): boolean => item?.type === 'picture' || item?.type === 'capture';
  const chosen =
    options.item === undefined
      ? (stored.find(isPicture) ?? stored.find((item) => item.type === 'program'))
      : stored[chooseItem(reader, items, options.item)];
  if (chosen?.type === 'program' && chosen.data.length > MAX_PROGRAM)
    throw reader.unexpected(`a program of at most ${MAX_PROGRAM} bytes`, chosen.data.length, chosen.start, 'too-large');
  const header = { type: type === G1M ? 'g1m' : 'g2m', fileSize, items: count };
  return {
    kind: 'archive',
    format: 'g1m',
    header,
    ...reader.warned,
    items,
    picture: chosen && isPicture(chosen) ? { ...readPicture(reader, chosen), header, items } : undefined,
    text: chosen?.type === 'program' ? spell(chosen.data.subarray(PASSWORD_SIZE)) : undefined,
  };
}

function encodeArchive(picture: PixelPicture, _warn: Warn, { slot = 'PICT1' }: PictureWriteOptions): Uint8Array {
  const [, prefix, number] = /^(PICT|CAPT)([1-9]\d?)$/.exec(slot.toUpperCase()) ?? [];
  const kind = KINDS.find((candidate) => candidate.prefix === prefix);
  if (!kind || Number(number) > SLOTS)
    throw new RangeError(`slot must be PICT1 to PICT${SLOTS} or CAPT1 to CAPT${SLOTS}, not "${slot}"`);
  const { width, height } = picture;
  if (width > SCREEN.width || height > SCREEN.height)
    throw new RangeError(`a .g1m holds pictures of 128x64, not ${width}x${height}; \`fit\` shrinks it`);
  const values = reframePixels(
    picture.native?.values as Uint8Array,
    { x: 0, y: 0, width, height },
    SCREEN,
    new Uint8Array(SCREEN.width * SCREEN.height),
  );
  const data = new ByteWriter('g1m', false);
  if (kind.type === 'capture') data.numbers('u16', [SCREEN.width, SCREEN.height], 'a size');
  for (const mask of kind.type === 'capture' ? [3] : [1, 2]) data.bytes(packBits(values, mask, byteRows(SCREEN)));
  const fileSize = sizeOf(HEADER) + sizeOf(GROUP) + sizeOf(ITEM) + data.length;
  const header = new ByteWriter('g1m', false).struct(HEADER, {
    signature: 'USBPower',
    type: G1M,
    constant: '\0\x10\0\x10\0',
    check1: (fileSize + 0x41) & 0xff,
    one: 1,
    fileSize,
    check2: (fileSize + 0xb8) & 0xff,
    unknown: '\xff'.repeat(9),
    count: 1,
  });
  return new ByteWriter('g1m', false)
    .bytes(invert(header.finish()))
    .struct(GROUP, { group: `${kind.group} ${number}`, count: 1 })
    .struct(ITEM, { directory: kind.directory, name: prefix + number, type: kind.code, length: data.length })
    .bytes(data.finish())
    .finish();
}

export const g1m: Format = {
  name: 'g1m',
  kind: 'picture',
  description: 'CASIO archive of pictures, captures and programs',
  extensions: ['.g1m', '.g2m', '.g1r', '.g2r'],
  device: 'casio',
  signatures: [SIGNATURE],
  sniff: (bytes) => [SIGNATURE, ...RESAVED].some((start) => startsWith(bytes, start)),
  decode: decodeArchive,
  writer: { takes: 'shades', machine: 'casio', layout: CASIO_MONO, write: encodeArchive },
  writeOptions: ['slot'],
};
