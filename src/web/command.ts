// Spells a scene as the command that draws it.

import { flagOf } from '../support/wording.js';
import type { Reading } from './open.js';
import { animationOf, type Scene, type Settings, subjectOf } from './scene.js';

type Value = NonNullable<Settings[keyof Settings] | Reading[keyof Reading]>;

/** For a POSIX shell, where nothing is special between single quotes. */
function quote(word: string): string {
  return /^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function spell(value: Value): string {
  if (typeof value !== 'object') return String(value);
  const separator = 'width' in value ? 'x' : 'type' in value ? ':' : ',';
  return Object.values(value)
    .filter((part) => part !== undefined)
    .join(separator);
}

function flagsOf(values: Settings | Reading): string[] {
  return Object.entries(values).flatMap(([key, value]: [string, Value | undefined]) => {
    if (value === undefined) return [];
    return typeof value === 'boolean' ? [flagOf(key, value)] : [flagOf(key, value), spell(value)];
  });
}

/** A file's name without its extensions, in letters that need no quoting. */
export function stemOf(name: string): string {
  return /\w[\w-]*/.exec(name)?.[0] ?? 'fbsim';
}

/** It names the model, so it is never the name of the input. */
export function outputName({ opened, model }: Scene, extension: string): string {
  return `${stemOf(opened?.source.name ?? 'text')}-${model}.${extension}`;
}

export function commandFor(scene: Scene): string {
  const { model, settings, text, opened } = scene;
  const isText = subjectOf(opened) === 'text';
  const subject = isText || !opened ? text : opened.source.argument;
  const flags = [
    ...['-d', model],
    ...(isText && opened ? ['-f', opened.source.argument] : []),
    ...flagsOf(opened?.reading ?? {}),
    ...flagsOf(settings),
    ...['-o', outputName(scene, animationOf(opened) ? 'gif' : 'png')],
  ];
  const words = subject.startsWith('-') ? [...flags, '--', subject] : [subject, ...flags];
  return ['fbsim', isText ? 'text' : 'show', ...words].map(quote).join(' ');
}
