// Pillow, as a reader and a writer of pictures that is not ours. CI requires it.

import { spawnSync } from 'node:child_process';

const run = (script, input?) => spawnSync('/usr/bin/python3', ['-c', script], { input, maxBuffer: 1 << 28 });

export const withoutPillow = !process.env.CI && run('import PIL').status !== 0;

/** Runs Python with `Image`, and with `given` and `out` as binary files. */
export function pillow(script, input?) {
  const opening = 'import io, json, sys\nfrom PIL import Image, ImageOps, ImageSequence\n';
  const files = 'given = io.BytesIO(sys.stdin.buffer.read())\nout = io.BytesIO()\n';
  const { status, stdout, stderr } = run(`${opening}${files}${script}\nsys.stdout.buffer.write(out.getvalue())`, input);
  if (status !== 0) throw new Error(String(stderr));
  return new Uint8Array(stdout);
}

/** Every frame, with its pixels as 0xRRGGBBAA. A clear pixel is 0. */
export function readWithPillow(file) {
  const script = `
frames = []
for frame in ImageSequence.Iterator(Image.open(given)):
    pixels = [r << 24 | g << 16 | b << 8 | a if a else 0 for r, g, b, a in frame.convert('RGBA').getdata()]
    frames.append({'width': frame.width, 'mode': frame.mode, 'time': frame.info.get('duration'), 'pixels': pixels})
out.write(json.dumps(frames).encode())`;
  return JSON.parse(new TextDecoder().decode(pillow(script, file)));
}
