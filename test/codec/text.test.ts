import { describe, expect, it } from 'vitest';
import { decodeText, encodeCodePage, looseText, narrowText } from '../../src/codec/text.js';
import { be32, bytes, failure, le32, utf8 } from '../formats/support.js';

const TEXT = 'Café €5 😀\n';
const POINTS = Array.from(TEXT, (character) => character.codePointAt(0));
const utf16 = (text) => Buffer.from(text, 'utf16le');
const decode = (data, encoding?) => decodeText(data, 'text', 'name the encoding', encoding);

describe('text from bytes', () => {
  it.each([
    ['UTF-8', utf8(TEXT)],
    ['UTF-8 with a mark', utf8(`\ufeff${TEXT}`)],
    ['UTF-16 with a mark', utf16(`\ufeff${TEXT}`)],
    ['big-endian UTF-16 with a mark', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16 without a mark', utf16(TEXT)],
    ['big-endian UTF-16 without a mark', utf16(TEXT).swap16()],
    ['UTF-16 with an odd byte of padding', bytes(utf16(`\ufeff${TEXT}`), 0x1a)],
    ['UTF-32', le32(0xfeff, ...POINTS)],
    ['big-endian UTF-32', be32(0xfeff, ...POINTS)],
  ])('reads %s', (_, data) => {
    expect(decode(bytes(data))).toBe(TEXT);
    expect(narrowText(bytes(data))).toEqual(utf8(TEXT));
  });

  it('never guesses a code page, and names the byte, the line and the remedy', () => {
    expect(failure(() => decode(bytes('one\r\nCaf\xe9')))).toMatchObject({
      code: 'needs-option',
      offset: 8,
      message: expect.stringContaining('the byte 0xE9 on line 2; name the encoding'),
    });
  });

  it('reads a code page that is named, unless the file has a mark', () => {
    expect(decode(bytes('\x80\xe9'), 'CP1252')).toBe('€é');
    expect(decode(bytes('\x82'), 'ibm-850')).toBe('é');
    expect(decode(utf8('\ufeffé'), 'cp850')).toBe('é');
  });

  it('reads a name as UTF-8 if it can, and else as Windows-1252', () => {
    expect([looseText(utf8('é€')), looseText(bytes('\xe9\x80'))]).toEqual(['é€', 'é€']);
  });

  it('writes a question mark for what a code page lacks', () => {
    expect(encodeCodePage('é€😀', 'cp850')).toBe('\x82??');
  });
});
