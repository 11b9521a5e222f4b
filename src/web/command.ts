// Spells a request as the command that draws it.

import type { Values } from '../devices/setting.js';
import { ALL_SETTINGS } from '../scene/settings.js';
import { flagOf } from '../support/wording.js';
import { animationOf, kindOf, type Request } from './request.js';

/** For a POSIX shell, where nothing is special between single quotes. */
function quote(word: string): string {
  return /^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** An object's parts, in the way that its flag takes them. */
function spell(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if ('width' in value && 'height' in value) {
    const { width, height, ...place } = value;
    return [...Object.values(place), `${width}x${height}`].join(',');
  }
  const parts = Object.values(value).filter((part) => part !== undefined);
  return parts.join('type' in value ? ':' : ',');
}

function flagsOf(values: Values): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const setting = ALL_SETTINGS.find((each) => each.name === name);
    const flag = flagOf(setting?.flag ?? name, value);
    if (setting?.value.type === 'file') return [value as string].flat().flatMap((file) => [flag, file]);
    return typeof value === 'boolean' ? [flag] : [flag, spell(value)];
  });
}

/** A file's name without its extensions, in letters that need no quoting. */
export function stemOf(name: string): string {
  return /\w[\w-]*/.exec(name)?.[0] ?? 'fbsim';
}

/** It names the model, so it is never the name of the input. */
export function outputName({ opened, model }: Request, extension: string): string {
  return `${stemOf(opened?.source.name ?? 'text')}-${model}.${extension}`;
}

export function commandFor(request: Request): string {
  const { model, values, text, opened } = request;
  const isText = kindOf(opened) === 'text';
  const subject = isText || !opened ? text : opened.source.argument;
  const flags = [
    ...['-d', model],
    ...(isText && opened ? ['-f', opened.source.argument] : []),
    ...flagsOf(opened?.reading ?? {}),
    ...flagsOf(values),
    ...['-o', outputName(request, animationOf(opened) ? 'gif' : 'png')],
  ];
  const words = subject.startsWith('-') ? [...flags, '--', subject] : [subject, ...flags];
  return ['fbsim', isText ? 'text' : 'show', ...words].map(quote).join(' ');
}
