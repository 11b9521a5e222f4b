// A form control for each type of setting. One that is blank or at its default gives undefined, and so adds no flag.

import type { ValueType } from '../devices/setting.js';
import { toRgb } from '../model/color.js';
import { hexColor } from '../support/wording.js';
import { box, element } from './dom.js';

export interface Control<T = unknown> {
  readonly node: HTMLElement;
  read(): T | undefined;
}

type Of<Type extends ValueType['type']> = Omit<ValueType & { readonly type: Type }, 'type'>;

// Each takes the name by which a screen reader calls it.

function words(ariaLabel: string, placeholder: string, defaultValue = ''): Control<string> {
  const node = element('input', { type: 'text', ariaLabel, placeholder, defaultValue, spellcheck: false });
  return { node, read: () => node.value.trim() || undefined };
}

function integer(ariaLabel: string, placeholder: string, { min, max }: Of<'integer'> = {}): Control<number> {
  const node = element('input', { type: 'number', ariaLabel, placeholder, min: `${min ?? ''}`, max: `${max ?? ''}` });
  return { node, read: () => (node.value === '' ? undefined : node.valueAsNumber) };
}

function toggle(ariaLabel: string, usual = false, defaultChecked = usual): Control<boolean> {
  const node = element('input', { type: 'checkbox', ariaLabel, defaultChecked });
  return { node, read: () => (node.checked === usual ? undefined : node.checked) };
}

/** The first entry leaves the choice to the library. */
function choice(ariaLabel: string, { choices, usual = String(choices[0]) }: Of<'choice'>): Control {
  const others = choices.filter((value) => String(value) !== usual);
  const node = element('select', { ariaLabel }, ...[usual, ...others].map((value) => new Option(String(value))));
  return { node, read: () => others[node.selectedIndex - 1] };
}

function several(choices: readonly string[]): Control {
  const boxes = choices.map(() => element('input', { type: 'checkbox' }));
  return {
    node: box('chips', ...choices.map((value, index) => element('label', {}, boxes[index], value))),
    read(): string[] | undefined {
      const chosen = choices.filter((_, index) => boxes[index].checked);
      return chosen.length > 0 ? chosen : undefined;
    },
  };
}

/** Typed as CSS, or picked. A picker alone could not say "the machine's own". */
function color(label: string, initial = ''): Control<string> {
  const typed = words(label, 'default', initial);
  const field = typed.node as HTMLInputElement;
  const value = hexColor(toRgb(label, initial || 'grey'));
  const picker = element('input', { type: 'color', ariaLabel: `${label} picker`, value });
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
}

/** Several numbers. While some are blank, they count as in `blanks`. */
function numbers(label: string, blanks: Readonly<Record<string, number>>): Control {
  const isCramped = Object.keys(blanks).length > 2;
  const parts = Object.keys(blanks).map((key) => ({ key, ...integer(`${label} ${key}`, isCramped ? key[0] : key) }));
  return {
    node: box('joined', ...parts.map(({ node }) => node)),
    read: () =>
      parts.every(({ read }) => read() === undefined)
        ? undefined
        : Object.fromEntries(parts.map(({ key, read }) => [key, read() ?? blanks[key]])),
  };
}

function wrap(label: string): Control {
  const on = toggle(label, false, true);
  const width = integer(`${label} width`, 'at the edge', { min: 1 });
  return { node: box('joined', on.node, width.node), read: () => on.read() && (width.read() ?? true) };
}

function effect(label: string, { choices, withIntensity }: Of<'effect'>): Control {
  const kind = choice(label, { choices, usual: 'none' });
  const tint = color(`${label} colour`, 'red');
  const strength = integer(`${label} intensity`, '31', { min: 0, max: 31 });
  return {
    node: box('joined', kind.node, tint.node, strength.node),
    read(): unknown {
      const type = kind.read();
      const intensity = type === withIntensity ? strength.read() : undefined;
      return type && { type, color: tint.read() ?? 'black', intensity };
    },
  };
}

/** Another control appears whenever the last is given a value. */
export function repeated(label: string, make: (label: string) => Control): Control {
  const controls = [make(label)];
  const node = box('repeated', controls[0].node);
  node.addEventListener('input', () => {
    if (controls[controls.length - 1].read() === undefined) return;
    const next = make(`${label} ${controls.length + 1}`);
    controls.push(next);
    node.append(next.node);
  });
  return {
    node,
    read(): unknown[] | undefined {
      const values = controls.flatMap((control) => control.read() ?? []);
      return values.length > 0 ? values : undefined;
    },
  };
}

export function controlFor(label: string, value: Exclude<ValueType, { type: 'file' }>, initial: unknown): Control {
  switch (value.type) {
    case 'switch':
      return toggle(label, value.usual);
    case 'integer':
      return integer(label, `${value.usual ?? ''}`, value);
    case 'choice':
      return choice(label, value);
    case 'choices':
      return several(value.choices);
    case 'effect':
      return effect(label, value);
    case 'text':
      return words(label, 'default');
    case 'numbers':
      return words(label, 'such as 8-14');
    case 'color':
      return color(label, initial as string | undefined);
    case 'point':
      return numbers(label, { x: 0, y: 0 });
    case 'cell':
      return numbers(label, { column: 1, row: 1 });
    case 'size':
      return numbers(label, { width: value.usual?.[0] ?? 8, height: value.usual?.[1] ?? 8 });
    case 'sprite':
      return numbers(label, { width: 8, height: 8 });
    case 'rect':
      return numbers(label, { x: 0, y: 0, width: 64, height: 64 });
    case 'wrap':
      return wrap(label);
  }
}
