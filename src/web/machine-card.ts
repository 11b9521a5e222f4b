// One machine: its screen in its case, its own options, and the ways to take the picture away.

import type { Descriptor } from '../devices/descriptor.js';
import { renderScreen } from '../devices/render.js';
import { type AnyDevice, type DeviceName, findDevice } from '../devices/table.js';
import { type Drawn, drawFrames, type Scene } from '../scene/scene.js';
import { settingsOf } from '../scene/settings.js';
import { messageOf } from '../support/wording.js';
import { fittingScale, putFrame } from './canvas.js';
import { commandFor, outputName } from './command.js';
import { box, button, download, element, showNotes } from './dom.js';
import { asGif, asMemory, asPng, type ScreenFile } from './downloads.js';
import { type ChooseFile, createForm, type Form } from './form.js';
import { animationOf, type Request, SHARED_SETTINGS, sceneOf, shownFor, ZOOMS } from './request.js';
import type { SideFiles } from './side-files.js';

/** In CSS pixels. It keeps a small screen from outgrowing its neighbours. */
const TALLEST_FIT = 480;

export class MachineCard {
  readonly node: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  /** Called when other pixels are shown. */
  onPaint: () => void = () => {};
  private readonly model: HTMLSelectElement;
  private readonly form: Form;
  private readonly caption = element('span', { className: 'caption' });
  private readonly glass: HTMLElement;
  private readonly shell: HTMLElement;
  private readonly notes = element('div', { className: 'notes', role: 'status' });
  private readonly command = element('code', { tabIndex: 0 });
  private readonly gif = button('GIF', () => this.save(asGif));
  /** The last request that could be drawn. */
  private shown?: { request: Request; frames: Iterator<Drawn, undefined>; drawn: Drawn };

  constructor(
    readonly machine: Descriptor,
    private readonly files: SideFiles,
    chooseFile: ChooseFile,
  ) {
    const { name: id, title, models, featured, card = {} } = machine;
    const { badge = '', keys = [], model = featured ?? models[0].name } = card;
    const options = models.flatMap(({ name, label }) =>
      label ? [new Option(label, name, false, name === model)] : [],
    );
    this.model = element('select', { ariaLabel: 'Model', disabled: options.length === 1 }, ...options);
    const own = settingsOf(model as DeviceName).filter((setting) => !SHARED_SETTINGS.includes(setting));
    this.form = createForm(own, chooseFile, card);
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
    return this.shown?.drawn.device;
  }

  /** Does nothing if the model is another machine's. */
  chooseModel(name: DeviceName): void {
    if (findDevice(name).machine === this.machine) this.model.value = name;
  }

  /** Draws from the start, with this machine's own settings added. */
  draw(shared: Omit<Request, 'model'>): void {
    const values = { ...this.form.read(shownFor(shared.opened)), ...shared.values };
    const request = { ...shared, values, model: this.model.value as DeviceName };
    this.attempt(() => {
      const { warnings } = this.start(request);
      this.node.dataset.model = request.model;
      this.gif.hidden = !animationOf(request.opened);
      this.paint();
      showNotes(this.notes, 'warning', warnings);
    });
  }

  /** Shows an animation's next frame. */
  advance(): void {
    const { shown } = this;
    if (!shown || !animationOf(shown.request.opened)) return;
    this.attempt(() => {
      const { value } = shown.frames.next();
      if (value) shown.drawn = value;
      else this.start(shown.request);
      this.paint();
    });
  }

  /** Puts the device on the canvas, at the zoom that suits the room it has now. */
  paint(): void {
    if (!this.shown) return;
    const { device } = this.shown.drawn;
    const request = this.zoomed(this.shown.request, device);
    const { scale, look } = request.values as Scene['settings'];
    putFrame(this.canvas, renderScreen(device, { scale, look }));
    this.caption.textContent = `${device.width}×${device.height} at ${scale ?? 1}×`;
    const command = commandFor(request);
    // Rewriting it would drop the user's selection at every frame.
    if (this.command.textContent !== command) this.command.replaceChildren(...keepFlagsWhole(command));
    this.onPaint();
  }

  private start(request: Request): Drawn {
    const content = request.opened?.content;
    if (content?.kind === 'dump' && findDevice(content.device).machine !== this.machine)
      throw new Error(`this is the video memory of a ${content.device}`);
    const frames = drawFrames(sceneOf(request, this.files));
    this.shown = { request, frames, drawn: frames.next().value as Drawn };
    return this.shown.drawn;
  }

  private zoomed(request: Request, { width, height }: AnyDevice): Request {
    const room = this.node.clientWidth - (this.shell.offsetWidth - this.glass.offsetWidth);
    const fitting = fittingScale(width, Math.min(room, (TALLEST_FIT * width) / height), 2 * Math.max(...ZOOMS));
    const { scale = fitting, look } = request.values;
    // 1 goes without saying, except with the LCD look, whose default is larger.
    return { ...request, values: { ...request.values, scale: scale === 1 && !look ? undefined : scale } };
  }

  private save(encode: (drawn: Drawn, scene: Scene) => ScreenFile): void {
    this.attempt(() => {
      if (!this.shown) return;
      const { drawn, request } = this.shown;
      const { bytes, extension, warnings } = encode(drawn, sceneOf(this.zoomed(request, drawn.device), this.files));
      download(outputName(request, extension), bytes);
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
