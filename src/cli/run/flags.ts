import type { OutputFlags } from '../flags/output.js';

export interface RunFlags extends OutputFlags {
  readonly input?: string;
  readonly seconds?: number;
  readonly components?: string;
  readonly os?: string;
  readonly seed?: number;
  readonly profile?: boolean;
}
