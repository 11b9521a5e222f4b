// Where a run's screens go: the last one or the recording to -o, and each snapshot beside that.

import { dirname, extname, join, resolve } from 'node:path';
import { drawnArea } from '../../computer/drawn-area.js';
import type { FilmFrame } from '../../computer/film.js';
import type { ScriptStep } from '../../computer/input-script.js';
import type { Played } from '../../computer/play-script.js';
import { Recording } from '../../convert/recording.js';
import type { Format } from '../../formats/format.js';
import type { Font } from '../../model/font.js';
import { type CellPicture, cellPicture, cropPicture } from '../../model/picture.js';
import { presenter } from '../../scene/present.js';
import type { OutputFlags } from '../flags/output.js';
import { naming } from '../io/errors.js';
import { warner } from '../io/messages.js';
import { deliver, refuseOverwrite, refuseWriterFlags, save, writeOptions } from '../io/output.js';
import { choosePictureTarget } from '../io/output-format.js';

/** The output's format, if it holds an animation. Throws for one that cannot be written, before a run is wasted on it. */
function filmFormatOf(flags: OutputFlags): Format | undefined {
  const { output, to } = flags;
  if (output === undefined) {
    refuseWriterFlags(flags);
    return undefined;
  }
  const target = choosePictureTarget(output, to, cellPicture('frame', 1, 1));
  if (target === 'dump') throw new Error(`${output}: a screen of cells has no video memory to write; try .ogf`);
  return target !== 'art' && new Recording(target.name).holdsSequence ? target : undefined;
}

export class Outputs {
  private readonly filmFormat: Format | undefined;

  constructor(
    private readonly flags: OutputFlags,
    private readonly charRom: Font | undefined,
    steps: readonly ScriptStep[],
    inputs: readonly (string | undefined)[],
  ) {
    const { output } = flags;
    this.filmFormat = filmFormatOf(flags);
    refuseOverwrite(output, ...inputs);
    for (const step of steps) {
      if (step.kind !== 'snapshot') continue;
      const path = this.snapshotFlags(step.name).output as string;
      refuseOverwrite(path, ...inputs);
      if (output !== undefined && resolve(path) === resolve(output)) {
        throw new Error(`${output}: the snapshot on line ${step.line} has that name too`);
      }
    }
  }

  get records(): boolean {
    return this.filmFormat !== undefined;
  }

  deliver({ last, snapshots, frames }: Played): void {
    for (const [name, picture] of snapshots) this.deliverStill(picture, this.snapshotFlags(name));
    if (this.filmFormat) this.deliverFilm(frames, this.filmFormat);
    else this.deliverStill(last, this.flags);
  }

  /** Without the blank rows at the bottom, which would scroll the rest away. */
  leaveInTerminal(picture: CellPicture): void {
    const { x, y, width, height } = drawnArea([picture]);
    const kept = { x: 0, y: 0, width: x + width, height: y + height };
    if (height > 0) this.deliverStill(cropPicture(picture, kept) as CellPicture, this.flags);
  }

  /** In the output's folder and format; as a PNG if that is a recording, or no file. */
  private snapshotFlags(name: string): OutputFlags {
    const { flags } = this;
    const { output = '-' } = flags;
    const isPng = output === '-' || this.records;
    const extension = isPng ? '.png' : extname(output);
    const path = join(dirname(output), name.endsWith(extension) ? name : name + extension);
    return isPng ? { ...flags, output: path, to: undefined, meta: undefined } : { ...flags, output: path };
  }

  private deliverStill(picture: CellPicture, flags: OutputFlags): void {
    deliver({ picture, charRom: this.charRom, area: () => drawnArea([picture]) }, flags);
  }

  /** A file that is full keeps the frames so far. */
  private deliverFilm(frames: readonly FilmFrame[], format: Format): void {
    const { flags, charRom } = this;
    const output = flags.output as string;
    const pictures = frames.map(({ picture }) => picture);
    const show = presenter({ picture: pictures[0], charRom, area: () => drawnArea(pictures) }, flags, warner(flags));
    const recording = naming(
      output,
      () => new Recording(format.name, { ...writeOptions(format, output, flags), charRom }),
    );
    for (const [count, { picture, milliseconds }] of frames.entries()) {
      try {
        recording.add(show(picture), milliseconds);
      } catch (error) {
        if (count === 0 || !(error instanceof RangeError)) throw error;
        recording.warn('frames-lost', `the recording stops early: ${error.message}`);
        break;
      }
    }
    save(output, recording.finish(), flags);
  }
}
