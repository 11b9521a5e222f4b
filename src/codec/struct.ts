// Fixed layouts, declared once and used for reading, writing and naming a field's offset.

export const NUMBER_SIZES = { u8: 1, i8: 1, u16: 2, i16: 2, u32: 4, i32: 4, u64: 8 } as const;
export type NumberType = keyof typeof NUMBER_SIZES;

/** Fields in file order. A number stands for that many bytes, read as a string of one character each. */
export type Layout = Readonly<Record<string, NumberType | number>>;
export type Fields<L extends Layout> = { -readonly [Name in keyof L]: L[Name] extends number ? string : number };

export function sizeOf(layout: Layout): number {
  return offsetOf(layout, '');
}

export function offsetOf<L extends Layout>(layout: L, field: keyof L): number {
  let offset = 0;
  for (const name in layout) {
    if (name === field) break;
    const type: NumberType | number = layout[name];
    offset += typeof type === 'number' ? type : NUMBER_SIZES[type];
  }
  return offset;
}

/** Each byte as the character of the same number. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 0x2000) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 0x2000) as unknown as number[]);
  }
  return text;
}

export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function untilNul(text: string): string {
  const end = text.indexOf('\0');
  return end < 0 ? text : text.slice(0, end);
}

export function startsWith(bytes: Uint8Array, signature: string, at = 0): boolean {
  for (let index = 0; index < signature.length; index++)
    if (bytes[at + index] !== signature.charCodeAt(index)) return false;
  return true;
}
