import type { FileKind, Setting, Values } from '../devices/setting.js';
import { type Control, controlFor, repeated } from './controls.js';
import { box, element } from './dom.js';

/** Makes the control for a setting that names a file. */
export type ChooseFile = (label: string, holds: FileKind) => Control<string>;

export interface Form {
  readonly node: HTMLFormElement;
  /** Hides the other settings, and gives the values of these. Default: all. */
  read(shown?: readonly Setting[]): Values;
}

function makeControl({ name, label, value }: Setting, chooseFile: ChooseFile, initial: Values): Control {
  if (value.type !== 'file') return controlFor(label, value, initial[name]);
  return value.repeatable ? repeated(label, (each) => chooseFile(each, value.holds)) : chooseFile(label, value.holds);
}

export function createForm(settings: readonly Setting[], chooseFile: ChooseFile, initial: Values = {}): Form {
  const rows = settings.map((setting) => {
    const { label, help, value } = setting;
    const { node, read } = makeControl(setting, chooseFile, initial);
    // A label belongs to one control, so a row of several is a group.
    const row = node.matches('input, select') ? element('label') : element('div', { role: 'group' });
    row.append(element('span', { title: help }, label), node);
    return { setting, read, row: box(`field ${value.type}`, row) };
  });
  return {
    node: element('form', { autocomplete: 'off', onsubmit: () => false }, ...rows.map(({ row }) => row)),
    read(shown = settings): Values {
      for (const { row, setting } of rows) row.hidden = !shown.includes(setting);
      const entries = rows.filter(({ row }) => !row.hidden).map(({ setting, read }) => [setting.name, read()]);
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    },
  };
}
