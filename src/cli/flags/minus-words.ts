// A word that starts with a minus is not always a flag: it may be an offset such as -1,-1, or a text such as -VS-.

import type { Command, Option } from 'commander';

export const AFTER_DASHES = 'If it is a text or a file name, put it last, after --';

const LOOKS_LIKE_A_FLAG = /^--?[a-z](?:[a-z\d-]*[a-z\d])?(?:=|$)/i;
const NEGATIVE = /^-\d/;
/** Such as -oops- and -done!, which would else be -o and -d with a value. -o- is still standard output. */
const ENDS_AS_TEXT = /^-..+[-!?]$/;

function takesAsValue(option: Option | undefined, word: string | undefined): boolean {
  if (word === undefined || !option) return false;
  return option.required || (option.optional && (!/^-./.test(word) || NEGATIVE.test(word)));
}

/** The same command, spelled so that Commander reads it as it was meant: values after =, and operands after --. */
export function settleMinusWords(program: Command, words: readonly string[]): string[] {
  const settled: string[] = [];
  const operands: string[] = [];
  let options = program.options;
  let hasCommand = false;
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const option = options.find(({ short, long }) => word === short || word === long);
    const withValue =
      !ENDS_AS_TEXT.test(word) && options.some(({ short, required }) => required && short === word.slice(0, 2));
    if (word === '--') return hasCommand ? [...settled, '--', ...operands, ...words.slice(at + 1)] : [...words];
    if (takesAsValue(option, words[at + 1])) settled.push(`${option?.long}=${words[++at]}`);
    else if (option || withValue || word === '-h' || (word.startsWith('--') && LOOKS_LIKE_A_FLAG.test(word)))
      settled.push(word);
    // Commander would read -Very as -V, and print the version.
    else if (LOOKS_LIKE_A_FLAG.test(word)) program.error(`error: unknown option '${word}'`);
    else if (hasCommand) operands.push(word);
    else {
      const command = program.commands.find((each) => each.name() === word);
      if (!command) return word.startsWith('-') ? program.error(`error: unknown option '${word}'`) : [...words];
      hasCommand = true;
      options = [...command.options, ...options];
      settled.push(word);
    }
  }
  return operands.length > 0 ? [...settled, '--', ...operands] : settled;
}
