// The playground: gathers the settings, and has every machine draw whenever one changes.

import { MACHINES } from '../devices/machines.js';
import { frameDelay } from '../devices/show.js';
import { FORMAT_CREDITS } from '../formats/table.js';
import { frameTimesOf } from '../model/animation.js';
import { byId } from './dom.js';
import { FilePanel } from './file-panel.js';
import { createForm } from './form.js';
import { Inspector } from './inspector.js';
import { LuaPanel } from './lua/panel.js';
import { MachineCard } from './machine-card.js';
import type { Opened } from './open.js';
import { animationOf, kindOf, SHARED_SETTINGS, settingsOf, shownFor } from './request.js';
import { SideFiles } from './side-files.js';
import { SourceList } from './source-list.js';

class Playground {
  private readonly text = byId<HTMLTextAreaElement>('text');
  private readonly playing = byId<HTMLInputElement>('playing');
  private readonly sources = new SourceList((opened) => this.show(opened));
  private readonly files = new SideFiles(this.sources.find, this.sources.ownFiles, () => this.draw());
  private readonly shared = createForm(SHARED_SETTINGS, this.sources.chooseFile);
  private readonly cards = MACHINES.map((machine) => new MachineCard(machine, this.files, this.sources.chooseFile));
  private readonly panel = new FilePanel(() =>
    settingsOf(this.shared.read(shownFor(this.opened)), this.opened, this.files),
  );
  private opened: Opened | undefined;
  private frame = 0;
  private timer: number | undefined;

  constructor() {
    const { text, playing, shared, cards } = this;
    byId('settings').append(shared.node);
    byId('machines').append(...cards.map(({ node }) => node));
    byId('credit').textContent = FORMAT_CREDITS.join(' ');
    playing.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
    playing.onchange = () => this.scheduleFrame();
    for (const node of [text, shared.node, byId('machines')]) node.addEventListener('input', () => this.draw());
    addEventListener('resize', () => {
      for (const card of cards) card.paint();
    });
    new Inspector(cards);
    byId('file').after(new LuaPanel().node);
    this.draw();
  }

  private show(opened: Opened | undefined): void {
    this.opened = opened;
    if (opened?.content.kind === 'dump') for (const card of this.cards) card.chooseModel(opened.content.device);
    this.draw();
    this.panel.show(opened);
  }

  private draw(): void {
    const { opened } = this;
    byId('typing').hidden = kindOf(opened) !== 'text';
    const request = { values: this.shared.read(shownFor(opened)), text: this.text.value, opened };
    for (const card of this.cards) card.draw(request);
    this.frame = 0;
    this.scheduleFrame();
  }

  private scheduleFrame(): void {
    clearTimeout(this.timer);
    const animation = animationOf(this.opened);
    byId('animation').hidden = !animation;
    if (!animation || !this.playing.checked) return;
    const times = frameTimesOf(animation) ?? [];
    this.timer = window.setTimeout(() => {
      this.frame = (this.frame + 1) % times.length;
      this.scheduleFrame();
      for (const card of this.cards) card.advance();
    }, frameDelay(times[this.frame]));
  }
}

new Playground();
