import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import { frameDelay } from '../../devices/show.js';
import { expectPicture } from '../../formats/decode.js';
import { frameTimesOf } from '../../model/animation.js';
import type { Picture } from '../../model/picture.js';
import type { Drawn } from '../../scene/scene.js';
import { addOutputFlags, type OutputFlags } from '../flags/output.js';
import { addDeviceFlags, addReadingFlags, addScopes } from '../flags/settings.js';
import { naming } from '../io/errors.js';
import { drawFile, open, settingFiles } from '../io/input.js';
import { examples, warnUnused } from '../io/messages.js';
import { deliver, deliverProgram, refuseOverwrite } from '../io/output.js';
import { preview, terminal } from '../io/preview.js';

interface ShowFlags extends OutputFlags {
  readonly loop?: boolean;
}

async function play(drawn: Drawn, frames: () => Iterable<Picture>, flags: ShowFlags): Promise<void> {
  const times = frameTimesOf(drawn.source as Picture) ?? [];
  let rows = 0;
  let due = 0;
  do {
    let index = 0;
    for (const picture of frames()) {
      const screen = preview({ ...drawn, picture }, flags, false);
      await sleep(Math.max(0, due - performance.now()));
      // Back to the top of the last frame, clearing it.
      process.stdout.write(`${rows > 0 ? `\x1b[${rows}A\x1b[J` : ''}${screen}`);
      rows = screen.split('\n').length - 1;
      due = performance.now() + frameDelay(times[index++]);
    }
  } while (flags.loop);
}

async function run(path: string, flags: ShowFlags): Promise<void> {
  refuseOverwrite(flags.output, path, ...settingFiles(flags));
  const content = open(path, flags);
  if (content.kind === 'archive' && content.text !== undefined) return deliverProgram(content.text, flags.output);
  const drawn = drawFile(path, content.kind === 'dump' ? content : naming(path, () => expectPicture(content)), flags);
  if (drawn.frames && flags.output === undefined && terminal()) return play(drawn, drawn.frames, flags);
  warnUnused(flags, { loop: flags.loop }, 'only an animation in a terminal is played');
  deliver(drawn, flags);
}

export function addShow(program: Command): void {
  const command = program
    .command('show')
    .summary('put a picture or a memory dump on a device')
    .description('Put a picture or a dump of video memory on a device. A program in an archive is printed as text.')
    .argument('<file>')
    .option('--loop', 'repeat an animation until interrupted');
  addDeviceFlags(addScopes(command, 'Picture:', 'picture'), 'file');
  addReadingFlags(addOutputFlags(command), ['picture'])
    .addHelpText(
      'after',
      examples('show photo.png -d psion --fit --dither floyd-steinberg -o screen.png', 'show dump.g2r --item PICT4'),
    )
    .action(run);
}
