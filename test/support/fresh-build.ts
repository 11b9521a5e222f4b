// Tests read generated modules and run dist/, so both are brought up to date before each run.

import type { TestProject } from 'vitest/node';
import { refreshBuild } from '../../scripts/fresh.js';

export async function setup(project: TestProject): Promise<void> {
  await refreshBuild();
  project.onTestsRerun(refreshBuild);
}
