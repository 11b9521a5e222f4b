import { configDefaults, defineConfig } from 'vitest/config';
import { filesIn } from './scripts/changes.js';

const testsIn = (...folders: string[]): string[] => filesIn(...folders).filter((path) => path.endsWith('.test.ts'));

export default defineConfig({
  // The default leaves out .cts files.
  oxc: { include: /\.c?ts$/ },
  test: {
    include: ['test/**/*.test.ts'],
    // These need Chromium, and have their own command.
    exclude: [...configDefaults.exclude, 'test/browser/**'],
    globalSetup: 'test/support/fresh-build.ts',
    // No test imports these files, so Vitest cannot tell which tests they concern.
    watchTriggerPatterns: [
      { pattern: /\/src\/cli\//, testsToRun: () => testsIn('test/cli', 'test/compat') },
      { pattern: /\.as\.ts$/, testsToRun: () => testsIn('test/kernels') },
    ],
    coverage: {
      include: ['hw/**/*.ts', 'src/**/*.ts'],
      // The kernels, the command and the playground run outside the tests' own process.
      exclude: ['**/*.{as,generated,d}.ts', 'src/cli/**', 'src/web/**'],
      reporter: ['text', 'html'],
    },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
