// XML, through sax. It fetches nothing, and leaves entities that a document declares as they are written. Its loose
// mode reads on after a fault, which matters: font generators write attributes such as letter="<" and letter="&".

import type { SAXOptions } from 'sax';
import onDemand from '../support/on-demand.cjs';
import type { ByteReader } from './reader.js';
import { latin1, latin1Bytes } from './struct.js';
import { looseText, narrowText, peekText } from './text.js';

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  /** By their names as written. */
  readonly attributes: Readonly<Record<string, string>>;
  /** 0 for the root. */
  readonly depth: number;
  /** Where its start tag begins and ends in `narrowText(bytes)`. */
  readonly start: number;
  readonly end: number;
}

/** sax builds a comment or a value a character at a time, at some 30 bytes of memory each. */
const MAX_MARKUP = 16 * 2 ** 20;
/** An end tag is sought among all the open elements. */
const MAX_DEPTH = 1000;
const CHUNK = 4096;

type GiveUp = (expected: string, offset: number) => void;

/** The parser is given one character for each byte, so that its positions are offsets. */
const decodeValue = (value: string): string => value.replace(/[\x80-\xff]+/g, (run) => looseText(latin1Bytes(run)));

function* parse(bytes: Uint8Array, giveUp?: GiveUp): Generator<XmlElement> {
  const parser = onDemand.sax().parser(false, { strictEntities: true, noscript: true } as SAXOptions);
  // Names keep their case. sax's own limit of 64 KiB is less than a licence or an embedded picture takes.
  Object.assign(parser, { looseCase: 'toString', bufferCheckPosition: Number.POSITIVE_INFINITY });
  const found: XmlElement[] = [];
  let depth = 0;
  let lastTagEnd = 0;
  parser.onclosetag = (): void => {
    depth--;
  };
  parser.onopentag = ({ name, attributes }): void => {
    lastTagEnd = parser.position;
    found.push({
      name: name.slice(name.indexOf(':') + 1),
      attributes: Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, decodeValue(value)])),
      depth: depth++,
      start: parser.startTagPosition - 1,
      end: lastTagEnd,
    });
  };
  for (let at = 0; at < bytes.length; at += CHUNK) {
    if (depth > MAX_DEPTH) return giveUp?.(`at most ${MAX_DEPTH} elements inside each other`, at);
    if (at - lastTagEnd > MAX_MARKUP) return giveUp?.(`at most ${MAX_MARKUP} bytes from one tag to the next`, at);
    parser.write(latin1(bytes.subarray(at, at + CHUNK)));
    yield* found.splice(0);
  }
}

/** The root, if this is XML. Little after its start tag is read, so this suits sniffing. */
export function xmlRoot(bytes: Uint8Array): XmlElement | undefined {
  if (!/^\s*</.test(peekText(bytes))) return undefined;
  const [root] = parse(narrowText(bytes));
  return root;
}

/** Every element, in the order of the start tags. */
export function xmlElements(reader: ByteReader): Iterable<XmlElement> {
  return parse(narrowText(reader.bytes), (expected, offset) => {
    throw reader.unexpected(expected, 'more', offset, 'too-large');
  });
}
