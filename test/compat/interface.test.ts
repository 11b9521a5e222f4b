// What programs depend on. A snapshot here may gain lines, but none may go or change.

import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import { workspace } from '../support/command.js';

describe.each(['index', 'node', 'vitest'])('the entry point %s', (entry) => {
  it('exports the same names', async () => {
    const source = readFileSync(new URL(`../../src/${entry}.ts`, import.meta.url), 'utf8');
    const names = [...source.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) =>
      list.match(/\w+(?=\s*(,|$))/g),
    );
    const values = Object.keys(await import(`../../src/${entry}.ts`)).sort();
    expect({ values, types: names.filter((name) => !values.includes(name as string)).sort() }).toMatchSnapshot();
  });
});

describe.each(createProgram().commands.map((command) => [command.name(), command] as const))('%s', (name, command) => {
  it('has the same flags', () => {
    expect(command.options.map(({ flags }) => flags).sort()).toMatchSnapshot();
  });

  it('has an example in its help', () => {
    const { status, stdout } = workspace().fbsim(name, '--help');
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples?:\n  fbsim ${name}\\b`));
  });
});

it.each(['devices', 'formats', 'fonts'])('lists the same %s, with the same fields', (command) => {
  const rows = JSON.parse(workspace().fbsim(command, '--json').stdout);
  expect({ fields: Object.keys(rows[0]), names: rows.map(({ name }: { name: string }) => name) }).toMatchSnapshot();
});

it.each(['--help', 'formats'])("credits OKF's author in %s, as his licence requires", (argument) => {
  expect(workspace().fbsim(argument).stdout).toContain('Guillem Reinoso (Oankali)');
});
