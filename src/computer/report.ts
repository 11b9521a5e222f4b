// What there is to say about a run, besides its screen.

import type { Warning } from '../support/warnings.js';
import { describeCharacter, listSome } from '../support/wording.js';
import { SECOND, TICK } from './clock.js';
import type { LuaError } from './failure.js';
import type { Machine } from './machine.js';
import type { ProfileLine } from './profile.js';
import { screenText } from './screen-text.js';

export interface RunReport {
  /** Simulated, since the program started. */
  readonly seconds: number;
  /** Absent while the program runs. */
  readonly exitCode: number | undefined;
  readonly error: LuaError | undefined;
  /** Empty unless it was asked for. */
  readonly profile: readonly ProfileLine[];
  readonly warnings: readonly Warning[];
}

/** In whole ticks, as `computer.uptime` counts. */
export function secondsOf(machine: Machine): number {
  return (Math.floor(machine.elapsed / TICK) * TICK) / SECOND;
}

function warningsOn({ screen, handlerErrors, ending }: Machine): Warning[] {
  // In a warning, backticks mark the name of an option.
  const warnings = Array.from(
    handlerErrors,
    (error): Warning => ({ code: 'lua-error', message: `a listener or a timer failed: ${error.replaceAll('`', "'")}` }),
  );
  if (ending?.exitCode && !ending.error) {
    warnings.push({ code: 'lua-error', message: `the program exited with the code ${ending.exitCode}` });
  }
  const shown = new Set(screenText(screen).replace(/\p{C}/gu, ''));
  const lacking = [...shown].filter((character) => !screen.rom.has(character.codePointAt(0) as number));
  if (lacking.length > 0) {
    const names = listSome(lacking.map(describeCharacter));
    warnings.push({
      code: 'missing-characters',
      message: `the font lacks ${names}; \`charRom\` takes another font, such as oc-full`,
    });
  }
  return warnings;
}

export function reportOn(machine: Machine): RunReport {
  return {
    seconds: secondsOf(machine),
    exitCode: machine.ending?.exitCode,
    error: machine.ending?.error,
    profile: machine.profile?.lines ?? [],
    warnings: warningsOn(machine),
  };
}
