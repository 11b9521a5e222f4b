// One machine: its screen in its case, its own options, and the ways to take the picture away.

import type { AnyDevice, DeviceName } from '../devices/table.js';
import { messageOf } from '../support/wording.js';
import { fittingScale, putFrame } from './canvas.js';
import { commandFor, outputName } from './command.js';
import { box, button, download, element, showNotes } from './dom.js';
import { asGif, asMemory, asPng, type ScreenFile } from './downloads.js';
import { type MachineSpec, ZOOMS } from './fields.js';
import { createForm, type Form } from './form.js';
import { animationOf, develop, perform, type Scene, type Settings, type Shot, subjectOf } from './scene.js';

/** In CSS pixels. It keeps a small screen from outgrowing its neighbours. */
const TALLEST_FIT = 480;

export class MachineCard {
  readonly node: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  /** Called when other pixels are shown. */
  onPaint: () => void = () => {};
  private readonly model: HTMLSelectElement;
  private readonly form: Form<Settings>;
  private readonly caption = element('span', { className: 'caption' });
  private readonly glass: HTMLElement;
  private readonly shell: HTMLElement;
  private readonly notes = element('div', { className: 'notes', role: 'status' });
  private readonly command = element('code', { tabIndex: 0 });
  private readonly gif = button('GIF', () => this.save(asGif));
  /** The last scene that could be drawn. */
  private shown?: { scene: Scene; shots: Iterator<Shot, undefined>; device: AnyDevice };

  constructor(
    id: string,
    readonly spec: MachineSpec,
  ) {
    const { title, models, badge, keys, fields } = spec;
    const options = Object.entries(models).map(([name, label]) => new Option(label, name));
    this.model = element('select', { ariaLabel: 'Model', disabled: options.length === 1 }, ...options);
    this.form = createForm(fields);
    this.canvas = element('canvas', {
      tabIndex: 0,
      role: 'application',
      ariaLabel: `${title} screen. The arrow keys inspect its pixels.`,
    });
    this.glass = box('glass', box('pixels', this.canvas));
    const trim = box('trim', box('badge', badge), box('keys', ...keys.map((key) => element('i', {}, key))));
    trim.ariaHidden = 'true';
    this.shell = box('shell', box('bezel', this.glass), trim);
    const actions = [button('PNG', () => this.save(asPng)), this.gif, button('Memory', () => this.save(asMemory))];
    this.node = element(
      'section',
      { id, className: 'machine', ariaLabel: title },
      element('header', {}, element('h2', {}, title), this.model, this.caption, box('actions', ...actions)),
      box('stage', this.shell),
      box(
        'below',
        this.notes,
        box(
          'command',
          this.command,
          button('Copy', () => this.copyCommand()),
        ),
        element('details', {}, element('summary', {}, 'Colours, styles and effects'), this.form.node),
      ),
    );
  }

  get device(): AnyDevice | undefined {
    return this.shown?.device;
  }

  /** Does nothing if the model is another machine's. */
  chooseModel(name: DeviceName): void {
    if (name in this.spec.models) this.model.value = name;
  }

  /** Draws from the start, with this machine's own settings added. */
  draw(shared: Omit<Scene, 'model'>): void {
    const settings = { ...this.form.read(subjectOf(shared.opened)), ...shared.settings };
    this.attempt(() => this.play({ ...shared, settings, model: this.model.value as DeviceName }));
  }

  /** Shows an animation's next frame. */
  advance(): void {
    const { shown } = this;
    if (!shown || !animationOf(shown.scene.opened)) return;
    this.attempt(() => {
      if (shown.shots.next().done) Object.assign(shown, start(shown.scene));
      this.paint();
    });
  }

  /** Puts the device on the canvas, at the zoom that suits the room it has now. */
  paint(): void {
    if (!this.shown) return;
    const { device } = this.shown;
    const scene = this.zoomed(this.shown.scene, device);
    putFrame(this.canvas, develop(device, scene.settings));
    this.caption.textContent = `${device.width}×${device.height} at ${scene.settings.scale ?? 1}×`;
    const command = commandFor(scene);
    // Rewriting it would drop the user's selection at every frame.
    if (this.command.textContent !== command) this.command.replaceChildren(...keepFlagsWhole(command));
    this.onPaint();
  }

  private play(scene: Scene): void {
    const { shots, device, warnings } = start(scene);
    this.shown = { scene, shots, device };
    this.node.dataset.model = scene.model;
    this.gif.hidden = !animationOf(scene.opened);
    this.paint();
    showNotes(this.notes, 'warning', warnings);
  }

  private zoomed(scene: Scene, { width, height }: AnyDevice): Scene {
    const room = this.node.clientWidth - (this.shell.offsetWidth - this.glass.offsetWidth);
    const fitting = fittingScale(width, Math.min(room, (TALLEST_FIT * width) / height), 2 * Math.max(...ZOOMS));
    const { scale = fitting, look } = scene.settings;
    // 1 goes without saying, except with the LCD look, whose default is larger.
    return { ...scene, settings: { ...scene.settings, scale: scale === 1 && !look ? undefined : scale } };
  }

  private save(encode: (device: AnyDevice, scene: Scene) => ScreenFile): void {
    this.attempt(() => {
      if (!this.shown) return;
      const { device, scene } = this.shown;
      const { bytes, extension, warnings } = encode(device, this.zoomed(scene, device));
      download(outputName(scene, extension), bytes);
      if (warnings.length > 0) showNotes(this.notes, 'warning', warnings);
    });
  }

  /** It is selected too, to show what was taken, and for a plain HTTP host, which is given no clipboard. */
  private copyCommand(): void {
    getSelection()?.selectAllChildren(this.command);
    navigator.clipboard?.writeText(this.command.textContent ?? '').catch(() => {});
  }

  private attempt(job: () => void): void {
    try {
      job();
    } catch (error) {
      showNotes(this.notes, 'error', [messageOf(error)]);
    }
  }
}

/** A browser would break a line after any hyphen. */
function keepFlagsWhole(command: string): (Node | string)[] {
  return command.split(/(?<= )(-[\w-]+)/).map((part, index) => (index % 2 ? element('span', {}, part) : part));
}

function start(scene: Scene): Shot & { shots: Iterator<Shot, undefined> } {
  const shots = perform(scene);
  return { shots, ...(shots.next().value as Shot) };
}
