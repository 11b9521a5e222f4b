import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { writeCArray } from '../../src/formats/c-array.js';
import { readCArrays } from '../../src/formats/c-source.js';
import { extractFiles } from '../../src/formats/extract.js';
import { FORMATS } from '../../src/formats/table.js';
import { decodeFile, decodeFont, decodePicture } from '../../src/index.js';
import { OPTIONS, SAMPLES } from './samples/all.js';
import { CASIO } from './samples/casio.js';
import { FONTS } from './samples/fonts.js';
import { HFF } from './samples/hff.js';
import { OKF } from './samples/okf.js';
import { OC } from './samples/opencomputers.js';
import { PICTURES } from './samples/pictures.js';
import { PSION } from './samples/psion.js';
import { bytes, failure, noise, patch, textOf, utf8, zeros } from './support.js';

const TEXT_SAMPLES = ['font.bdf', 'font.hex', 'font.bmfont', 'font.bmfontXml', 'font.bmfontJson', 'casio.json'];
const isText = ([name]) => TEXT_SAMPLES.includes(name);

/** All that a file decodes to, as one string, with its lazy glyphs made. */
function contentOf(file, options = {}) {
  const plain = (_, value) =>
    ArrayBuffer.isView(value) ? value.join() : value?.keys && !Array.isArray(value) ? [...value] : value;
  return JSON.stringify(decodeFile(file, { ...OPTIONS, ...options }), plain);
}

const listOf = (file) => Array.from(file, (byte) => `0x${byte.toString(16)}`).join(', ');
const cSource = (name, file) => `const unsigned char ${name}[] = {\n${listOf(file)}\n};\n`;

describe('any file', () => {
  it.each(SAMPLES)('is the same when padded, gzipped, or at an odd place in a Buffer: %s', (_, file) => {
    const expected = contentOf(file);
    for (const padding of [zeros(1), zeros(512), zeros(127).fill(0x1a)])
      expect(contentOf(bytes(file, padding))).toBe(expected);
    expect(contentOf(gzipSync(file))).toBe(expected);
    expect(contentOf(Buffer.from(bytes(0, file)).subarray(1))).toBe(expected);
  });

  it.each(SAMPLES)('keeps nothing of the bytes that it was given: %s', (_, file) => {
    const copy = file.slice();
    const content = decodeFile(copy, OPTIONS);
    copy.fill(0);
    const partsOf = ({ glyphs, data, chars, characters, picture }) => [
      glyphs && [...glyphs],
      data,
      chars,
      characters,
      picture?.data.join(),
    ];
    expect(partsOf(content)).toEqual(partsOf(decodeFile(file, OPTIONS)));
  });

  it.each(SAMPLES.filter((sample) => !isText(sample)))('is reported at its end when cut short: %s', (name, file) => {
    // These cuts leave a whole picture without its palette or its last marker.
    const lengths = {
      'picture.pcx': [130],
      'picture.bmpRle8': [75],
      'picture.bmpRle4': [75],
      'font.pcf': [100],
      // These end in padding, and a bare Windows font is known by its whole header.
      ...Object.fromEntries(
        ['plain', 'gpos', 'collection', 'symbol'].map((font) => [`truetype.${font}`, [20, file.length - 4]]),
      ),
      'windows.ne': [100, 600],
      'windows.fnt2': [130],
      'windows.fnt3': [130],
      'font.pcfWide': [100],
    };
    for (const length of lengths[name] ??
      [file.length - 1, Math.max(20, file.length >> 1)].filter((at) => at < file.length))
      expect(failure(() => decodeFile(file.subarray(0, length), OPTIONS))).toMatchObject({
        code: 'truncated',
        offset: length,
      });
  });

  it('is refused above 64 MiB', () => {
    expect(failure(() => decodeFile(zeros(2 ** 26 + 1)))).toMatchObject({ code: 'too-large', format: 'file' });
  });
});

describe.each([...SAMPLES.filter(isText), ['a C array', utf8(cSource('font', OKF.raw16))]])(
  'the text of %s',
  (_, file) => {
    const text = textOf(file);

    it.each([
      ['a byte-order mark', utf8(`\ufeff${text}`)],
      ['CRLF', utf8(text.replaceAll('\n', '\r\n'))],
      ['CR', utf8(text.replaceAll('\n', '\r'))],
      ['no last newline', utf8(text.trimEnd())],
      ['blank lines and trailing blanks', utf8(`\n${text.replaceAll('\n', ' \t\n\n')}`)],
      ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
      ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
    ])('is the same with %s', (_, variant) => {
      expect(contentOf(variant)).toBe(contentOf(file));
    });
  },
);

describe('finding the format', () => {
  it.each([
    ['windows-fon', bytes('MZ', zeros(200))],
    ['zip', bytes('PK\x03\x04')],
  ])('names a file of the kind %s instead of calling it corrupt', (format, file) => {
    expect(failure(() => decodeFont(file))).toMatchObject({ code: 'unsupported', format });
  });

  it('refuses a file without the signature of the format that was named', () => {
    for (const { name } of FORMATS.filter(({ signatures }) => signatures))
      expect(failure(() => decodeFile(noise(3000), { format: name }))).toMatchObject({
        code: 'unknown-format',
        format: name,
        offset: 0,
      });
    expect(decodeFile(PSION.fast, { format: 'psion-font' }).format).toBe('psion-fast-font');
  });

  it('says what it found when that is the wrong kind', () => {
    expect(failure(() => decodePicture(OKF.raw16))).toMatchObject({
      code: 'unknown-format',
      message: expect.stringContaining('found a font (okf)'),
    });
  });

  it('refuses a second item of a file that has one', () => {
    expect(decodeFont(OKF.raw16, { item: 0 }).format).toBe('okf');
    expect(failure(() => decodeFont(OKF.raw16, { item: 1 })).code).toBe('needs-option');
  });

  it('throws at once for a wrong argument', () => {
    expect(() => decodeFile('font.okf')).toThrow(TypeError);
    expect(() => decodeFile(OKF.raw16, { format: 'okay' })).toThrow(RangeError);
    expect(() => decodeFile(OKF.raw16, { encoding: 'klingon' })).toThrow(RangeError);
  });
});

describe('C arrays', () => {
  const arraysOf = (source) => readCArrays(utf8(source)).map(({ name, bytes: data }) => [name, ...data]);

  it.each([
    ['unsigned char a[] = {0x1F, 017, 10, 0b11, -1, 2u,};', [0x1f, 15, 10, 3, 255, 2]],
    ['static const u16 a[2] = {0x1234, 5};', [0x34, 0x12, 5, 0]],
    ['unsigned long a[] = {0xFF464B4FUL};', [0x4f, 0x4b, 0x46, 0xff]],
    ['unsigned a[] = {1};', [1, 0, 0, 0]],
    ['pixel a[] = {1, 256};', [1, 0, 0, 1]],
    ['uint8_t a[2][2] __attribute__((aligned(4)))\n=\n{{1, 2}, {3, 4}};', [1, 2, 3, 4]],
    ['#define N 2\nchar a[N] = { /* 7; */ 1, // 8, }\n 2 };', [1, 2]],
    ['void put(char text[]) { }\nint a[] = {1};', [1, 0, 0, 0]],
    ['char *home = "http://x/*"; char a[] = {1};', [1]],
    ['int size = 1, a[] = {1};', [1, 0, 0, 0]],
    ['constexpr std::array<std::uint8_t, 2> a = {{1, 2}};', [1, 2]],
    ["namespace art { inline std::array<uint16_t, 1> a{0x12'34}; }", [0x34, 0x12]],
    ['auto a = std::to_array<unsigned char>({1, 2});', [1, 2]],
    ['std::vector<std::byte> a{std::byte{1}, static_cast<std::byte>(2)};', [1, 2]],
    ['alignas(4) const uint8_t a[] PROGMEM {1, 2};', [1, 2]],
    ["char a[] = {'A', '\\'', '\\x89', '\\0', '\"', (char)0xFF};", [65, 39, 0x89, 0, 34, 255]],
    ['unsigned char a[4] = {1};', [1, 0, 0, 0]],
    ['unsigned char a[3][2] = {{1}, {3, 4}};', [1, 0, 3, 4, 0, 0]],
  ])('reads %j', (source, expected) => {
    expect(arraysOf(source)).toEqual([['a', ...expected]]);
  });

  const TEXT = 'sixteen bytes ok';

  it.each([
    [`const char a[] = "${TEXT}\\x89" "0\\101\\0\\n\\"\\\\";`, '\x890A\0\n"\\'],
    [`const u8 a[17] SECTION("a section with a long name") =\n  "${TEXT}";`, ''],
    [`char a[19] = {"${TEXT}"};`, '\0\0\0'],
    [`static const char *const a = "${TEXT}\\\r\n; // /*";`, '; // /*'],
    [`std::string_view a{"${TEXT}\\0", 17};`, '\0'],
    [`const std::string a("${TEXT}!", 17);`, '!'],
    [`auto a = R"x(${TEXT}\n"\\n)")x";`, '\n"\\n)"'],
  ])('reads the string in %j', (source, rest) => {
    expect(arraysOf(source).filter(([name]) => name === 'a')).toEqual([['a', ...bytes(TEXT, rest)]]);
  });

  it('takes no message, list of strings or sum for a file', () => {
    const source = `char *t = "GP32"; void f() { puts("${TEXT}"); } char *a[] = {"${TEXT}", "b"}; int b[] = {1 + 2, 3 -4};`;
    expect(arraysOf(source)).toEqual([]);
  });

  it('passes over arrays of anything but numbers', () => {
    expect(arraysOf('char *a[] = {"x"}; int b[] = {N}; float c[] = {1.5}; int d[] = {};')).toEqual([]);
  });

  it('passes over a string that never ends in one go', () => {
    expect(arraysOf(`${'"\\'.repeat(1_000_000)}n\nchar a[] = {1};`)).toEqual([['a', 1]]);
  }, 3000);

  it('reads a font straight from the first array that holds one, and warns of a second', () => {
    const source = cSource('widths', [1, 2]) + cSource('first', OKF.raw8);
    expect(contentOf(utf8(source))).toBe(contentOf(OKF.raw8));
    expect(decodeFont(utf8(source + cSource('second', OKF.raw16))).warnings).toEqual([
      expect.stringContaining('only the first, first,'),
    ]);
  });

  it('writes sixteen bytes to a line', () => {
    expect(textOf(writeCArray(bytes(zeros(16), 0xab), 'font.okf'))).toContain(
      `\nconst unsigned char font_okf[17] = {\n ${' 0x00,'.repeat(16)}\n  0xAB,\n};\n`,
    );
  });

  it.each([
    ['x[1]={0};int main(){}//', 'x_1_0_int_main_'],
    ['a\n#include "b"', 'a_include_b_'],
    ['*/ é', 'data__e'],
    ['8x8', 'data_8x8'],
    ['шрифт', 'data__'],
    ['', 'data_'],
    ['default', 'data_default'],
    ['template', 'data_template'],
    ['linux', 'data_linux'],
  ])('reduces the name %j to an identifier', (name, identifier) => {
    const text = (title) => textOf(writeCArray(bytes(1), title));
    expect(text(name)).toBe(text('plain').replace('plain', identifier));
  });
});

describe('extract', () => {
  const BURIED = [
    ...[
      OKF.rle8,
      OKF.shadow8,
      OKF.rleMask,
      HFF.wide,
      HFF.atlas,
      PSION.normal,
      PSION.fast,
      PSION.container,
      PSION.several,
    ],
    ...[FONTS.pcf, FONTS.psf2, PICTURES.png, PICTURES.bmp, PICTURES.bmpRle8, PICTURES.mirko],
    ...[OC.ogfAnimation, OC.ocif7, OC.ctif8, CASIO.archive, CASIO.set],
  ];

  it.each([0, 333])(
    'recovers every format with a signature byte for byte, with %i bytes of other data between',
    (gap) => {
      const finds = extractFiles(bytes(BURIED.map((file, index) => [noise(gap, index), file])));
      expect(finds.map((find) => find.bytes)).toEqual(BURIED);
      expect(finds[1]).toMatchObject({ name: 'Café', offset: 2 * gap + OKF.rle8.length, format: { name: 'okf' } });
    },
  );

  it('keeps the four zeros that end a Psion font in a ROM', () => {
    expect(extractFiles(bytes(PSION.normal, zeros(9)))[0].bytes).toEqual(bytes(PSION.normal, zeros(4)));
  });

  it('passes over a bare signature, a wrong checksum and a file that is cut short', () => {
    const rom = bytes('OKF\0 is a signature', patch(PSION.normal, 70, 0xff), PSION.pair, OKF.raw16.subarray(0, -1));
    expect(extractFiles(rom).map((find) => find.bytes)).toEqual([PSION.pair]);
  });

  it('says what it nearly found', () => {
    const said = [];
    extractFiles(bytes(zeros(16), patch(PSION.normal, 70, 0xff), PSION.pair), (_, message) => said.push(message));
    expect(said).toEqual([
      expect.stringMatching(/^what looks like psion-font at 0x10 was passed over: the stored checksum[^`]*$/),
    ]);
  });

  it('looks into arrays of bytes and of words, and drops the bytes that fill the last word', () => {
    const words = new Uint32Array(bytes(OKF.indents, zeros(-OKF.indents.length & 3)).buffer);
    const source = `${cSource('icon', PSION.pair)}unsigned long font[] = {${listOf(words)}};`;
    expect(extractFiles(utf8(source)).map((find) => [find.name, find.bytes])).toEqual([
      ['icon', PSION.pair],
      ['Café', OKF.indents],
    ]);
  });

  it('gives up on a file that is made of tiny files', () => {
    expect(failure(() => extractFiles(bytes(Array(10_001).fill(PICTURES.mirko))))).toMatchObject({
      code: 'too-large',
      offset: 160_000,
    });
  });
});
