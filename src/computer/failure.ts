// An error in a Lua program, told in terms of the user's own files.

import { printable } from '../support/wording.js';
import type { StackFrame } from './engine/interpreter.js';
import { HOME } from './system.js';

const MAX_FRAMES = 12;
/** Reaching a frame takes as many steps as it is deep, and an overflowed stack has 200,000. */
const MAX_DEPTH = 200;
const MAX_MESSAGE_LENGTH = 2000;
const HIDDEN_SOURCES = ['machine', 'bios', '[C]', '/lib/fbsim/missing.lua'];

/** The message is the error with its file and line, and then the traceback. */
export class LuaError extends Error {
  override readonly name = 'LuaError';
}

export const isUsers = ({ source }: StackFrame): boolean => source.startsWith(HOME);

/** `folder` is what the user calls /home/. Lines and tabs stay; all else that a terminal obeys is spelt out. */
export function inUsersTerms(message: string, folder: string): string {
  const cut = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}...` : message;
  const renamed = cut.replace(/(^|\s)\/home\/(?:\.\/)?(?=[^\n:]+:)/g, (_, before: string) => before + folder);
  return renamed.replace(/[^\n\t]+/g, printable);
}

function describeFrame({ source, line, name, isMainChunk }: StackFrame): string {
  const inFunction = name ? `function '${name}'` : 'a function';
  return `\t${source}:${line}: in ${isMainChunk ? 'main chunk' : inFunction}`;
}

/** Without the kernel's frames, or those of the system that started the program. */
function framesToShow(stack: Iterable<StackFrame>): StackFrame[] {
  const frames: StackFrame[] = [];
  for (const frame of stack) if (frames.push(frame) >= MAX_DEPTH) break;
  const outermost = frames.findLastIndex(isUsers);
  const own = outermost < 0 ? frames : frames.slice(0, outermost + 1);
  return own.filter(({ source }) => !HIDDEN_SOURCES.includes(source));
}

export function luaError(message: string, stack: Iterable<StackFrame>, folder: string): LuaError {
  const frames = framesToShow(stack);
  // A syntax error, met before the program began.
  if (message.startsWith(HOME) && !frames.some(isUsers)) return new LuaError(inUsersTerms(message, folder));
  const blamed = frames.find(isUsers) ?? frames[0];
  const bare = message.replace(/^(machine|bios):\d+: /, '');
  const saysWhere = bare.startsWith(HOME) || bare.startsWith(`${blamed?.source}:`);
  const lines = [blamed && !saysWhere ? `${blamed.source}:${blamed.line}: ${bare}` : bare];
  if (frames.length > 0) lines.push('stack traceback:', ...frames.slice(0, MAX_FRAMES).map(describeFrame));
  if (frames.length > MAX_FRAMES) lines.push('\t...');
  return new LuaError(lines.map((line) => inUsersTerms(line, folder)).join('\n'));
}
