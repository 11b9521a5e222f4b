import type { MakeControl } from './controls.js';
import { box, element } from './dom.js';

/** What is on the screens. */
export type Subject = 'text' | 'picture' | 'dump';

export interface Field<T> {
  readonly label: string;
  readonly control: MakeControl<T>;
  /** Default: every subject. */
  readonly subjects?: readonly Subject[];
}

/** Each key is also the name of a flag, which is how the page knows the command for what it shows. */
export type Fields<Values> = { readonly [Key in keyof Values]?: Field<NonNullable<Values[Key]>> };

export interface Form<Values> {
  readonly node: HTMLFormElement;
  /** Hides the fields that do not apply to the subject, and gives the values of the others. */
  read(subject?: Subject): Partial<Values>;
}

export function createForm<Values>(fields: Fields<Values>): Form<Values> {
  const rows = (Object.entries(fields) as [string, Field<unknown>][]).map(([key, { label, control, subjects }]) => {
    const { node, read } = control(label);
    // A label belongs to one control, so a row of several is a group.
    const row = node.matches('input, select') ? element('label') : element('div', { role: 'group' });
    row.append(element('span', {}, label), node);
    return { key, subjects, read, row: box(`field ${key}`, row) };
  });
  return {
    node: element('form', { autocomplete: 'off', onsubmit: () => false }, ...rows.map(({ row }) => row)),
    read(subject?: Subject): Partial<Values> {
      for (const { row, subjects } of rows) row.hidden = Boolean(subject && subjects && !subjects.includes(subject));
      const entries = rows.filter(({ row }) => !row.hidden).map(({ key, read }) => [key, read()]);
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    },
  };
}
