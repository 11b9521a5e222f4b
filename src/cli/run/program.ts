// `fbsim run`: reads the files, runs the program live or by its script, and puts out the results.

import { decodeText } from '../../codec/text.js';
import { checkSeconds, parseInputScript, type ScriptStep } from '../../computer/input-script.js';
import { Machine } from '../../computer/machine.js';
import { playScript } from '../../computer/play-script.js';
import { type RunReport, reportOn } from '../../computer/report.js';
import { createScreen } from '../../computer/screen-device.js';
import type { Font } from '../../model/font.js';
import { readLimited } from '../../node/files.js';
import { openMachine, readLuaSource } from '../../node/lua-host.js';
import { naming } from '../io/errors.js';
import { openSettings, settingFiles } from '../io/input.js';
import { BAD_INPUT, note, printLines, warnOf } from '../io/messages.js';
import { terminal } from '../io/preview.js';
import type { RunFlags } from './flags.js';
import { runLive } from './live.js';
import { Outputs } from './outputs.js';
import { profileTable } from './profile-table.js';

function readScript(path: string): ScriptStep[] {
  return naming(path, () => parseInputScript(decodeText(readLimited(path), 'input script', 'save it as UTF-8')));
}

/** `deliver` is called even after a Lua error, as the screen often tells what went wrong. */
function conclude({ error, warnings, profile, seconds }: RunReport, flags: RunFlags, deliver: () => void): void {
  if (error) {
    for (const line of `fbsim: ${error.message}`.split('\n')) note(line.replaceAll('\t', '    '));
    process.exitCode = BAD_INPUT;
  }
  warnOf(flags, warnings);
  deliver();
  if (!flags.profile) return;
  const table = profileTable(profile, seconds);
  if (flags.output === '-') table.forEach(note);
  else printLines(table);
}

export async function runLuaProgram(program: string | undefined, args: string[], flags: RunFlags): Promise<void> {
  const { input, output, seconds, components, os } = flags;
  if (program === undefined && os === undefined) throw new Error('name a Lua program, or give --os a system to boot');
  if (seconds !== undefined) checkSeconds('seconds', seconds);
  const steps = input === undefined ? [] : readScript(input);
  const charRom = openSettings(flags).charRom as Font | undefined;
  const screen = createScreen(flags.device, { charRom });
  const outputs = new Outputs(flags, charRom, steps, [program, input, components, os, ...settingFiles(flags)]);
  const machine = new Machine(screen, {
    ...openMachine(program, os),
    args,
    fakesFile: components === undefined ? undefined : { name: components, source: readLuaSource(components) },
    seed: flags.seed,
    profile: flags.profile,
  });
  machine.boot();

  const isWatched = process.stdin.isTTY && terminal() && (output ?? input ?? seconds) === undefined;
  if (isWatched) {
    await runLive(machine);
    conclude(reportOn(machine), flags, () => outputs.leaveInTerminal(screen.capture()));
  } else {
    const played = playScript(machine, { steps, seconds, records: outputs.records });
    conclude(played, flags, () => outputs.deliver(played));
  }
}
