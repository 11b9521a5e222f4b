// The list of fonts and pictures, and every way of adding to it.

import { BUNDLED_FONTS } from '../devices/bundled-fonts.js';
import type { FileKind } from '../devices/setting.js';
import { READING_SETTINGS } from '../scene/reading.js';
import { messageOf, printable } from '../support/wording.js';
import type { Control } from './controls.js';
import { box, button, byId, element, showNotes } from './dom.js';
import { createForm, type Form } from './form.js';
import { type Opened, open } from './open.js';
import { bundledSource, droppedSources, pickedSource, type Source, watchServed } from './sources.js';

/** Of files that come together, a BMFont is meant rather than its pages, and a sheet rather than its description. */
function leadOf(sources: readonly Source[]): Source {
  return (
    sources.find(({ name }) => /\.fnt$/i.test(name)) ?? sources.find(({ name }) => !/\.txt$/i.test(name)) ?? sources[0]
  );
}

export class SourceList {
  private readonly list = byId<HTMLSelectElement>('source');
  private readonly notes = byId('source-notes');
  private readonly reading: Form;
  private readonly bundled = new Map(BUNDLED_FONTS.map(({ name }) => [name, bundledSource(name)]));
  /** The lists of the settings that name a file. */
  private readonly choosers: HTMLSelectElement[] = [];
  /** By their arguments. */
  private readonly own = new Map<string, Source>();
  private loads = 0;

  /** `onOpen` is called only for a file that could be read, and with nothing for the machines' own fonts. */
  constructor(private readonly onOpen: (opened: Opened | undefined) => void) {
    byId('bundled').append(
      ...BUNDLED_FONTS.map(({ name, description }) => new Option(`${name}: ${description}`, name)),
    );
    this.reading = createForm(READING_SETTINGS, this.chooseFile);
    byId('reading').append(this.reading.node);
    this.list.onchange = () => this.choose(this.list.value);
    this.reading.node.oninput = () => this.load();

    const picker = byId<HTMLInputElement>('picker');
    byId('open').onclick = () => picker.click();
    picker.onchange = () => {
      this.take(Array.from(picker.files ?? [], pickedSource));
      // Otherwise picking the same file again, after an edit, would not count as a change.
      picker.value = '';
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        document.body.classList.toggle('dropping', type === 'dragover');
        if (type === 'drop')
          droppedSources(event.dataTransfer).then(
            (sources) => this.take(sources),
            (error) => showNotes(this.notes, 'error', [messageOf(error)]),
          );
      });
    }
    watchServed((changed, first) => {
      this.add(changed);
      if (first) this.choose(changed[0].argument);
      // Whichever changed, since it may be a page of the chosen font, or a file that a setting names.
      else this.load();
    });
  }

  readonly find = (argument: string): Source => (this.own.get(argument) ?? this.bundled.get(argument)) as Source;

  readonly ownFiles = (): Source[] => [...this.own.values()];

  /** A list of the user's files, with a button that adds one. */
  readonly chooseFile = (ariaLabel: string, holds: FileKind): Control<string> => {
    const names = [...(holds === 'font' ? this.bundled.keys() : []), ...this.own.keys()];
    const options = names.map((name) => new Option(printable(name), name));
    const list = element('select', { ariaLabel }, new Option('none', ''), ...options);
    const picker = element('input', { type: 'file', hidden: true });
    // On input, so that the form reads the list afterwards.
    picker.oninput = () => {
      const sources = Array.from(picker.files ?? [], pickedSource);
      this.add(sources);
      list.value = sources[0]?.argument ?? list.value;
      picker.value = '';
    };
    this.choosers.push(list);
    return {
      node: box(
        'joined',
        list,
        button('Open…', () => picker.click()),
        picker,
      ),
      read: () => list.value || undefined,
    };
  };

  private take(sources: readonly Source[]): void {
    this.add(sources);
    if (sources.length > 0) this.choose(leadOf(sources).argument);
  }

  private add(sources: readonly Source[]): void {
    for (const source of sources) {
      const { argument } = source;
      for (const list of this.own.has(argument) ? [] : [byId('own'), ...this.choosers])
        list.append(new Option(printable(argument), argument));
      this.own.set(argument, source);
      byId('own').hidden = false;
    }
  }

  private choose(argument: string): void {
    this.list.value = argument;
    this.reading.node.reset();
    this.load();
  }

  private async load(): Promise<void> {
    const { value } = this.list;
    const source = value === '' ? undefined : this.find(value);
    // A slow file must not overtake one that was chosen after it.
    const turn = ++this.loads;
    byId('reading').hidden = !source;
    document.body.ariaBusy = 'true';
    try {
      const opened = source && (await open(source, this.reading.read(), this.ownFiles()));
      if (turn !== this.loads) return;
      showNotes(this.notes, 'warning', opened?.warnings ?? []);
      this.onOpen(opened);
    } catch (error) {
      if (turn === this.loads) showNotes(this.notes, 'error', [`${source?.name}: ${messageOf(error)}`]);
    } finally {
      if (turn === this.loads) document.body.ariaBusy = 'false';
    }
  }
}
