// An editor for an OpenComputers program, beside the screen that it runs on.

import type { Frame } from '../../../hw/display.js';
import { TOO_LONG, WATCHDOG_TIME } from '../../computer/clock.js';
import { toFrame } from '../../convert/picture.js';
import { opencomputers } from '../../devices/opencomputers/descriptor.js';
import { createDevice, type DeviceName } from '../../devices/table.js';
import { putFrame } from '../canvas.js';
import { box, button, element } from '../dom.js';
import { watchControls } from './controls.js';
import { EXAMPLE } from './example.js';
import type { FromWorker, ToWorker } from './messages.js';

export class LuaPanel {
  readonly node: HTMLElement;
  private readonly editor = element('textarea', { value: EXAMPLE, spellcheck: false, ariaLabel: 'Lua program' });
  private readonly tier = element('select', { ariaLabel: 'Tier of the computer' });
  private readonly canvas = element('canvas', { tabIndex: 0, role: 'application', ariaLabel: "The program's screen" });
  private readonly status = element('span', { className: 'hint', role: 'status' });
  private readonly notes = element('div', { className: 'notes', role: 'alert' });
  private readonly stopButton = button('Stop', () => this.stop('Stopped.'));
  private worker: Worker | undefined;
  private watchdog: number | undefined;

  constructor() {
    const { editor, tier, canvas } = this;
    tier.append(...opencomputers.models.map(({ name, label }) => new Option(label, name)));
    tier.value = opencomputers.card?.model ?? tier.value;
    tier.onchange = () => (this.worker ? this.run() : this.clearScreen());
    editor.setAttribute('wrap', 'off');
    editor.onkeydown = (event) => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) this.run();
    };
    watchControls(canvas, (action) => this.send(action));
    const title = element('h2', { id: 'lua-title' }, 'Run an OpenComputers program');
    const runButton = button('Run', () => this.run());
    this.node = element(
      'section',
      { id: 'lua' },
      element('header', {}, title, tier, runButton, this.stopButton, this.status),
      editor,
      box('display', canvas),
      this.notes,
    );
    this.node.setAttribute('aria-labelledby', title.id);
    this.clearScreen();
    this.stop('Ctrl+Enter runs it too.');
  }

  private clearScreen(): void {
    this.show(createDevice(this.tier.value as DeviceName).scanOut());
  }

  /** As large on a dense monitor as on any other. */
  private show(frame: Frame): void {
    putFrame(this.canvas, frame, Math.max(1, Math.floor(devicePixelRatio)));
  }

  private run(): void {
    this.stop('Running. Escape leaves the screen.');
    this.notes.replaceChildren();
    this.clearScreen();
    this.worker = new Worker('main.js');
    this.worker.onmessage = ({ data }) => this.receive(data);
    this.worker.onerror = ({ message }) => this.fail(message || 'the Lua engine could not be loaded');
    this.send({ kind: 'start', source: this.editor.value, device: this.tier.value });
    this.stopButton.disabled = false;
    this.canvas.focus({ preventScroll: true });
  }

  private stop(status: string): void {
    clearTimeout(this.watchdog);
    this.worker?.terminate();
    this.worker = undefined;
    this.stopButton.disabled = true;
    this.status.textContent = status;
  }

  private fail(message: string): void {
    this.stop('It ended with an error.');
    this.notes.append(element('pre', { className: 'error' }, message));
  }

  private send(message: ToWorker): boolean {
    this.worker?.postMessage(message);
    return this.worker !== undefined;
  }

  private receive({ screen, handlerErrors, hasEnded, error }: FromWorker): void {
    clearTimeout(this.watchdog);
    // The worker stops an endless loop of Lua by itself, but not one inside a pattern match.
    this.watchdog = window.setTimeout(() => this.fail(TOO_LONG), WATCHDOG_TIME);
    if (screen) this.show(toFrame(screen));
    for (const message of handlerErrors.slice(this.notes.childElementCount)) {
      this.notes.append(element('pre', { className: 'warning' }, `A listener or a timer failed: ${message}`));
    }
    if (error !== undefined) this.fail(error);
    else if (hasEnded) this.stop('It has ended.');
  }
}
