import { describe, expect, it } from 'vitest';
import { ByteReader } from '../../src/codec/reader.js';
import { xmlElements, xmlRoot } from '../../src/codec/xml.js';

const utf8 = (text) => new TextEncoder().encode(text);
const elementsOf = (text) => [...xmlElements(new ByteReader(utf8(text), 'xml'))];

describe('XML', () => {
  it('gives local names, attributes, depths and the offsets of start tags', () => {
    expect(elementsOf('<?xml version="1.0"?><n:a xmlns:n="u">é<b x = \'é &amp; &#x4e2d;\'/></n:a>')).toEqual([
      { name: 'a', attributes: { 'xmlns:n': 'u' }, depth: 0, start: 21, end: 38 },
      { name: 'b', attributes: { x: 'é & 中' }, depth: 1, start: 40, end: 68 },
    ]);
  });

  it('takes no comment, CDATA section or instruction for an element', () => {
    const names = elementsOf('<a><!-- <b/> --><![CDATA[<c/>]]><?x <d/> ?><e/></a>').map(({ name }) => name);
    expect(names).toEqual(['a', 'e']);
  });

  it('neither expands nor fetches the entities that a document declares', () => {
    const doctype = '<!DOCTYPE a [<!ENTITY one "<b/>"><!ENTITY two SYSTEM "two.xml">]>';
    expect(elementsOf(`${doctype}<a x="&one;">&one;&two;</a>`)).toMatchObject([{ attributes: { x: '&one;' } }]);
  });

  it('reads past characters that a generator did not escape', () => {
    const elements = elementsOf('<a><b l="<" n="1"/><b l="&" n="2"/><b l=""" n="3"/><b l=">" n="4"/></a>');
    expect(elements.slice(1).map(({ attributes }) => attributes.n)).toEqual(['1', '2', '3', '4']);
  });

  it('finds the root after a long header, and in UTF-16', () => {
    const text = `<!-- ${'<licence> '.repeat(20_000)} --><svg viewBox="3"/>`;
    expect(xmlRoot(utf8(text))).toMatchObject({ name: 'svg', attributes: { viewBox: '3' } });
    expect(xmlRoot(Buffer.from(`\ufeff${text}`, 'utf16le'))?.name).toBe('svg');
    expect(xmlRoot(utf8('plain <svg>'))).toBeUndefined();
  });

  it('limits how deep elements nest', () => {
    expect(() => elementsOf('<a>'.repeat(9000))).toThrow('at most 1000 elements');
  });
});
