import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import { frameDelay } from '../devices/show.js';
import { expectPicture } from '../formats/decode.js';
import { addDeviceFlags } from './device-flags.js';
import { addInputFlags, open, warnUnusedReading } from './input.js';
import { examples, naming, warnUnused } from './messages.js';
import { addOutputFlags, deliver, deliverProgram, type OutputFlags, refuseOverwrite } from './output.js';
import { preview, terminal } from './preview.js';
import { addPictureFlags, type PictureFlags, shootDump, shootPicture } from './shoot.js';
import type { Shot } from './shot.js';

interface Flags extends PictureFlags, OutputFlags {
  readonly loop?: boolean;
}

async function play(shot: Shot, flags: Flags): Promise<void> {
  const { frames = [], frameTime = 0 } = shot.picture;
  const screens = frames.map((picture) => preview({ ...shot, picture }, flags, false));
  let rows = 0;
  do {
    for (const screen of screens) {
      if (rows > 0) await sleep(frameDelay(frameTime));
      // Back to the top of the last frame, clearing it.
      process.stdout.write(`${rows > 0 ? `\x1b[${rows}A\x1b[J` : ''}${screen}`);
      rows = screen.split('\n').length - 1;
    }
  } while (flags.loop);
}

async function run(path: string, flags: Flags): Promise<void> {
  refuseOverwrite(flags.output, path, flags.set, flags.charRom);
  const content = open(path, flags);
  warnUnusedReading(path, content, flags);
  if (content.kind === 'archive' && content.text !== undefined) return deliverProgram(content.text, flags.output);
  const shot =
    content.kind === 'dump'
      ? shootDump(path, content, flags)
      : shootPicture(
          naming(path, () => expectPicture(content)),
          flags,
        );
  if (shot.picture.frames && flags.output === undefined && terminal()) return play(shot, flags);
  warnUnused({ '--loop': flags.loop }, 'only an animation in a terminal is played');
  deliver(shot, flags);
}

export function addShow(program: Command): void {
  const command = program
    .command('show')
    .summary('put a picture or a memory dump on a device')
    .description(
      'Put a picture or a dump of video memory on a device. A program in a CASIO archive is printed as text.',
    )
    .argument('<file>')
    .option('--color <color>', "draw the picture's dark parts in this colour, and leave its light ones clear")
    .option('--loop', 'repeat an animation until interrupted');
  addDeviceFlags(addPictureFlags(command), "a name from `fbsim devices` (default: the file's own, else gp32)");
  addInputFlags(addOutputFlags(command), ['picture'])
    .addHelpText(
      'after',
      examples('show photo.png -d psion --fit --dither floyd-steinberg -o screen.png', 'show dump.g2r --item PICT4'),
    )
    .action(run);
}
