// A golden of each kind, as the first release stored it. Never run this file with -u.

import { expect, it } from 'vitest';
import { createDevice } from '../../src/index.js';
import '../../src/vitest.js';

/** A frame with grey in it, and grey under its black. */
function screen() {
  const psion = createDevice('psion-workabout');
  psion.gGREY(1);
  psion.gFILL(6, 4, 0);
  psion.gGREY(0);
  psion.gBOX(6, 4);
  return psion;
}

it('matches a stored picture', async () => {
  await expect(screen()).toMatchGolden('box');
});

it('matches stored video memory', async () => {
  await expect(screen()).toMatchGolden('box', { vram: true });
});

it('matches text art', () => {
  expect(screen()).toShow(`
    ######.
    #++++#.
    #++++#.
    ######?`);
});
