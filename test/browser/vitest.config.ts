import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The default leaves out .cts files.
  oxc: { include: /\.c?ts$/ },
  test: {
    include: ['test/browser/*.test.ts'],
    globalSetup: 'test/support/fresh-build.ts',
    // Each file starts a Chromium, which takes every core there is.
    fileParallelism: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 10_000 } },
  },
});
