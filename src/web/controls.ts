// Form controls that give typed values. One that is blank or at its default gives undefined, and so adds no flag.

import type { Size } from '../../hw/raster/clip.js';
import { type ColorEffect, EFFECTS, type Point } from '../firmware/text/options.js';
import { toRgb } from '../model/color.js';
import { hexColor } from '../support/wording.js';
import { box, element } from './dom.js';

export interface Control<T> {
  readonly node: HTMLElement;
  read(): T | undefined;
}

/** Makes a control, given the name by which a screen reader calls it. */
export type MakeControl<T> = (label: string) => Control<T>;

export const words =
  (placeholder: string, defaultValue = ''): MakeControl<string> =>
  (ariaLabel) => {
    const node = element('input', { type: 'text', ariaLabel, placeholder, defaultValue, spellcheck: false });
    return { node, read: () => node.value.trim() || undefined };
  };

export const integer =
  (placeholder: string, least?: number, most?: number): MakeControl<number> =>
  (ariaLabel) => {
    const node = element('input', {
      type: 'number',
      ariaLabel,
      placeholder,
      min: `${least ?? ''}`,
      max: `${most ?? ''}`,
    });
    return { node, read: () => (node.value === '' ? undefined : node.valueAsNumber) };
  };

/** `usual` is what the library does when it is not told. */
export const toggle =
  (usual = false, defaultChecked = usual): MakeControl<boolean> =>
  (ariaLabel) => {
    const node = element('input', { type: 'checkbox', ariaLabel, defaultChecked });
    return { node, read: () => (node.checked === usual ? undefined : node.checked) };
  };

/** `usual` names the first entry, which leaves the choice to the library. */
export const choice =
  <T extends string | number>(values: readonly T[], usual: string = String(values[0])): MakeControl<T> =>
  (ariaLabel) => {
    const others = values.filter((value) => String(value) !== usual);
    const node = element('select', { ariaLabel }, ...[usual, ...others].map((value) => new Option(String(value))));
    return { node, read: () => others[node.selectedIndex - 1] };
  };

export const several =
  <T extends string>(values: readonly T[]): MakeControl<T[]> =>
  () => {
    const boxes = values.map(() => element('input', { type: 'checkbox' }));
    return {
      node: box('chips', ...values.map((value, index) => element('label', {}, boxes[index], value))),
      read(): T[] | undefined {
        const chosen = values.filter((_, index) => boxes[index].checked);
        return chosen.length > 0 ? chosen : undefined;
      },
    };
  };

/** Typed as CSS, or picked. A picker alone could not say "the machine's own". */
export const color =
  (initial = ''): MakeControl<string> =>
  (label) => {
    const typed = words('default', initial)(label);
    const field = typed.node as HTMLInputElement;
    const picker = element('input', {
      type: 'color',
      ariaLabel: `${label} picker`,
      value: hexColor(toRgb(label, initial || 'grey')),
    });
    picker.oninput = () => {
      field.value = picker.value;
    };
    field.oninput = () => {
      try {
        picker.value = hexColor(toRgb(label, field.value));
      } catch {
        // Half typed. The machine's notes say what is wrong with it.
      }
    };
    return { node: box('joined', picker, field), read: typed.read };
  };

/** Two numbers. While one is blank it counts as `blank`. */
export const pair =
  <Key extends string>(first: Key, second: Key, blank: number): MakeControl<Record<Key, number>> =>
  (label) => {
    const parts = [first, second].map((key) => integer(key)(`${label} ${key}`));
    return {
      node: box('joined', ...parts.map(({ node }) => node)),
      read(): Record<Key, number> | undefined {
        const [a, b] = parts.map((part) => part.read());
        if (a === undefined && b === undefined) return undefined;
        return { [first]: a ?? blank, [second]: b ?? blank } as Record<Key, number>;
      },
    };
  };

export const point: MakeControl<Point> = pair('x', 'y', 0);
export const size: MakeControl<Size> = pair('width', 'height', 8);

export const wrap: MakeControl<number | boolean> = (label) => {
  const [on, width] = [toggle(false, true)(label), integer('at the edge', 1)(`${label} width`)];
  return { node: box('joined', on.node, width.node), read: () => on.read() && (width.read() ?? true) };
};

export const effect: MakeControl<ColorEffect> = (label) => {
  const kind = choice(EFFECTS, 'none')(label);
  const tint = color('red')(`${label} colour`);
  const strength = integer('31', 0, 31)(`${label} intensity`);
  return {
    node: box('joined', kind.node, tint.node, strength.node),
    read(): ColorEffect | undefined {
      const type = kind.read();
      return (
        type && { type, color: tint.read() ?? 'black', intensity: type === 'overlay' ? strength.read() : undefined }
      );
    },
  };
};
