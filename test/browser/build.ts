import { execSync } from 'node:child_process';

/** The tests drive the built page and command, which must not be older than the source. */
export function setup(): void {
  execSync('npm run --silent build', { stdio: 'inherit' });
}
