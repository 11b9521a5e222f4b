// Parsers for the values of flags. Commander adds the flag's name to their errors.

import { InvalidArgumentError } from 'commander';
import type { Rect, Size } from '../../../hw/raster/clip.js';
import type { CodeRange } from '../../convert/font.js';
import type { Point } from '../../firmware/text/options.js';
import type { RawSpriteOptions } from '../../formats/format.js';

const NUMBER = '\\s*([-+]?\\d+)\\s*';

function numbers(text: string, shape: string, example: string): number[] {
  const match = new RegExp(`^${shape.replaceAll('N', NUMBER)}$`, 'i').exec(text);
  if (!match) throw new InvalidArgumentError(`Expected ${example}.`);
  return match.slice(1).map(Number);
}

export function integer(text: string): number {
  return /^0x[\da-f]+$/i.test(text) ? Number(text) : numbers(text, 'N', 'a whole number')[0];
}

export function decimal(text: string): number {
  if (!/^\s*(\d+\.?\d*|\.\d+)\s*$/.test(text)) throw new InvalidArgumentError('Expected a number, such as 2.5.');
  return Number(text);
}

export function point(text: string): Point {
  const [x, y] = numbers(text, 'N,N', 'two whole numbers, such as 8,-2');
  return { x, y };
}

export function cell(text: string): { column: number; row: number } {
  const { x, y } = point(text);
  return { column: x, row: y };
}

export function size(text: string): Size {
  const [width, height] = numbers(text, 'NxN', 'a size such as 64x32');
  return { width, height };
}

export function rect(text: string): Rect {
  const [x, y, width, height] = numbers(text, 'N,N,N[x,]N', 'a place and a size, such as 8,8,64x32');
  return { x, y, width, height };
}

export function sprite(text: string): RawSpriteOptions {
  const [width, height, depth] = numbers(text, 'NxN(?:x(8|16))?', 'a size such as 40x40, or with its bits 40x40x8');
  return { width, height, depth: (depth || undefined) as RawSpriteOptions['depth'] };
}

export function list(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function hexCode(text: string): number {
  if (!/^(0x|u\+)?[\da-f]{1,6}$/i.test(text))
    throw new InvalidArgumentError(`Expected a code in hex, such as 41 or e60a, not "${text}".`);
  return Number.parseInt(text.replace(/^u\+/i, ''), 16);
}

export function codes(text: string): number[] {
  return list(text).map(hexCode);
}

export function ranges(text: string, before: CodeRange[] = []): CodeRange[] {
  const parsed = list(text).map((range): CodeRange => {
    const [first, last = first, extra] = range.split('-').map(hexCode);
    if (extra !== undefined || last < first)
      throw new InvalidArgumentError('Expected rising ranges in hex, such as 20-7e,a0-ff.');
    return [first, last];
  });
  return [...before, ...parsed];
}

export function effect(text: string, types: readonly string[], withIntensity: string): object {
  const [type, color, intensity] = text.split(':');
  if (!types.includes(type) || !color)
    throw new InvalidArgumentError(
      `Expected ${types.join(', ')}, then a colour and perhaps an intensity, such as ${withIntensity}:red:16.`,
    );
  if (intensity !== undefined && type !== withIntensity)
    throw new InvalidArgumentError(`Only ${withIntensity} has an intensity.`);
  return { type, color, intensity: intensity === undefined ? undefined : integer(intensity) };
}

export function pair(text: string, before: Record<string, string> | undefined): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Expected KEY=VALUE.');
  return { ...before, [text.slice(0, at)]: text.slice(at + 1) };
}

/** An unset variable in a script leaves an empty one. */
export function path(text: string): string {
  if (text === '') throw new InvalidArgumentError('Expected a path.');
  return text;
}

export function paths(text: string, before: string[] = []): string[] {
  before.push(path(text));
  return before;
}
