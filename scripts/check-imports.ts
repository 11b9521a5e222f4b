// Checks that imports point one way, that none forms a circle, and that only the top layers use Node.

import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** From the bottom up. A folder may import those of lower rows, and none beside it. */
const LAYERS = [
  ['hw'],
  ['support'],
  ['model'],
  ['codec'],
  ['formats', 'firmware', 'view'],
  ['devices'],
  ['convert'],
  ['golden'],
  ['node', 'timing'],
  ['cli', 'web', 'entry'],
];
const WITH_NODE = ['node', 'cli', 'entry'];

const folderOf = (path: string): string =>
  path.startsWith('hw/') ? 'hw' : (/^src\/(\w+)\//.exec(path)?.[1] ?? 'entry');
const rankOf = (folder: string): number => LAYERS.findIndex((row) => row.includes(folder));

function importsOf(path: string): string[] {
  const matches = readFileSync(path, 'utf8').matchAll(/(?:\bfrom |^import |\bimport\()'([^']+)'/gm);
  return Array.from(matches, ([, name]) =>
    name.startsWith('.') ? posix.join(posix.dirname(path), name).replace(/\.js$/, '.ts') : name,
  );
}

const files = ['hw', 'src']
  .flatMap((root) => readdirSync(root, { recursive: true, encoding: 'utf8' }).map((name) => `${root}/${name}`))
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'));
const graph = new Map(files.map((path) => [path, importsOf(path)]));
const faults: string[] = [];

for (const [path, imports] of graph) {
  const from = folderOf(path);
  if (rankOf(from) < 0) faults.push(`${path} is in no layer`);
  for (const target of imports) {
    if (target.startsWith('node:') && !WITH_NODE.includes(from)) faults.push(`${path} imports ${target}`);
    if (!graph.has(target) || folderOf(target) === from) continue;
    const to = folderOf(target);
    const portable = target === 'src/index.ts' || !WITH_NODE.includes(to);
    const below = rankOf(to) < rankOf(from) || (target === 'src/index.ts' && rankOf(from) === rankOf(to));
    if (!below || (!portable && (from === 'web' || path === 'src/index.ts'))) faults.push(`${path} imports ${target}`);
  }
}

const cleared = new Set<string>();

function findCircles(path: string, trail: readonly string[]): void {
  if (trail.includes(path)) faults.push(`a circle: ${[...trail.slice(trail.indexOf(path)), path].join(' > ')}`);
  else if (!cleared.has(path)) {
    for (const target of graph.get(path) ?? []) findCircles(target, [...trail, path]);
    cleared.add(path);
  }
}

for (const path of files) findCircles(path, []);
console.log(faults.length > 0 ? faults.join('\n') : `The imports of ${files.length} files are in order.`);
process.exitCode = faults.length > 0 ? 1 : 0;
