import { createRequire } from 'node:module';

function loadsCanvas() {
  try {
    createRequire(import.meta.url)('canvas');
    return true;
  } catch {
    return false;
  }
}

/** For `skipIf`. Where FBSIM_REQUIRE_CANVAS is set, nothing skips, so a missing node-canvas fails the tests. */
export const withoutCanvas = !process.env.FBSIM_REQUIRE_CANVAS && !loadsCanvas();
