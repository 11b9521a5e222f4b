// Small helpers for messages. Text from a user or a file goes through `printable` before it reaches a terminal.

export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

export function hexColor(color: number): string {
  return `#${hex(color, 6).toLowerCase()}`;
}

/** Controls, direction overrides, line separators and lone surrogates. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;

/** Spells out the characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${hex(code)}` : `\\u${hex(code, 4)}`;
  });
}

/** Such as `é (U+00E9)`. */
export function describeCharacter(character: string): string {
  const number = Array.from(character, (part) => `U+${hex(part.codePointAt(0) as number, 4)}`).join(' ');
  return /[\p{C}\p{Z}]/u.test(character) ? number : `${character} (${number})`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few of a list, and how many more there are. */
export function listSome(items: readonly string[], most = 12): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The command's flag for an option of the library: `--char-spacing`, or for a false `mask`, `--no-mask`. */
export function flagOf(option: string, value: unknown): string {
  return `--${value === false ? 'no-' : ''}${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A message has the library's options in backticks. This gives each the name that the reader knows it by. */
export function nameOptions(message: string, nameOf: (option: string) => string): string {
  return message.replace(/`([a-z][A-Za-z]*)`/g, (_, option) => nameOf(option));
}
