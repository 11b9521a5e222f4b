// FONTCHARACTER sets and calculator archives, written out from their layouts. Numbers are big-endian.

import { be16, be32, bytes, padded, utf8, zeros } from '../support.js';

/** Each character is its code, then the bytes of its sequence and of its five spellings. Nothing overlaps. */
export function setFile({ flags, leads = [[0, 0]], characters }) {
  let pool = zeros(0);
  const entries = characters.map(([code, ...given]) => {
    const present = [0, 1, 2, 3, 4, 5].map((place) => place === 0 || Boolean(flags & (1 << (place - 1))));
    const strings = present.map((on, place) => bytes((on && given[place]) || ''));
    const offsets = strings.map((string) => {
      pool = bytes(pool, string);
      return string.length > 0 ? pool.length - string.length : 0;
    });
    return [be16(code), strings.map(({ length }) => length), be32(...offsets.filter((_, place) => present[place]))];
  });
  const body = bytes(
    leads.map(([lead, first]) => [lead, 0, be16(first)]),
    entries,
    pool,
  );
  const sum = body.reduce((total, byte) => total + byte, 0);
  return bytes(
    'CASIOFC\x7f',
    1,
    leads.length,
    be16(characters.length),
    flags,
    7,
    be16(0x0100),
    be32(0, sum, 32 + body.length, pool.length),
    body,
  );
}

export const EVERY_STRING = {
  leads: [
    [0, 0],
    [0xf7, 1],
  ],
  characters: [
    [0x41, '', utf8('é'), 'cat', 'new', 'ctf', 'emul'],
    [0xf701, '\xf7\0A', utf8('→'), '\\To ', '', '', 'x'],
  ],
};

/** Each item is its group, directory, name, type and data. */
export function archiveFile(type, ...items) {
  const body = bytes(
    items.map(([group, directory, name, kind, data]) => [
      [padded(group, 16), be32(1), padded(directory, 8), padded(name, 8)],
      [kind, be32(data.length), zeros(3), data],
    ]),
  );
  const size = 32 + body.length;
  const header = bytes(
    'USBPower',
    type,
    [0, 0x10, 0, 0x10, 0],
    size + 0x41,
    1,
    be32(size),
    size + 0xb8,
    zeros(9).fill(0xff),
    be16(items.length),
  );
  return bytes(
    header.map((byte) => ~byte),
    body,
  );
}

export const plane = (...start) => bytes(start, zeros(1024 - start.length));
export const picture = (data, slot = 1) => [`PICTURE ${slot}`, 'main', `PICT${slot}`, 0x07, data];
export const capture = (data, slot = 1) => [`CAPT ${slot}`, '@REV2', `CAPT${slot}`, 0x0a, bytes(be16(128, 64), data)];
/** F700 is "If ", whose second byte is zero. 0E is the arrow, and 0D a new line. */
export const PROGRAM = ['PROGRAM', 'system', 'FULLNAME', 0x01, bytes(zeros(10), '\xf7\0A\x0d1\x0eB\0junk')];

export const SET_JSON = `{
  "version": 1,
  "pictureHeight": 7,
  "leads": ["F7"],
  "characters": [
    {"code":"0041","unicode":"é","cat":"cat","newcat":"new","ctf":"ctf","casemul":"emul"},
    {"code":"F701","sequence":["F700","0041"],"unicode":"→","cat":"\\\\To ","casemul":"x"}
  ]
}
`;

export const CASIO = {
  set: setFile({ flags: 0x1f, ...EVERY_STRING }),
  json: utf8(SET_JSON),
  archive: archiveFile(0x62, PROGRAM, picture(bytes(0xc0, 0x01)), capture(plane(0x20), 12)),
  program: archiveFile(0x31, PROGRAM),
};
