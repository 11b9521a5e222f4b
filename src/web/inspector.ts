// Follows the pointer or the arrow keys over the screens, and says where that pixel is kept.

import { fromPixelWord } from '../../hw/color.js';
import { pixelWords } from '../../hw/display.js';
import { renderScreen } from '../devices/render.js';
import type { Point } from '../firmware/text/options.js';
import { cropFrame } from '../model/frame-tools.js';
import { describeCharacter, hex, hexColor } from '../support/wording.js';
import { putFrame } from './canvas.js';
import { box, byId, facts } from './dom.js';
import type { MachineCard } from './machine-card.js';
import { bitsView, hexView } from './memory-view.js';

/** Pixels on each side of the one in the middle of the magnifier. */
const REACH = 5;
/** The CSS size of each. */
const MAGNIFIED = 8;
const LONG_STEP = 8;
const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const clamp = (value: number, size: number): number => Math.max(0, Math.min(size - 1, Math.floor(value)));

export class Inspector {
  private readonly marker = box('marker');
  private card: MachineCard;
  private at: Point = { x: 1, y: 6 };

  constructor(cards: readonly MachineCard[]) {
    [this.card] = cards;
    for (const card of cards) {
      const { canvas } = card;
      card.onPaint = () => card === this.card && this.show(card, this.at);
      canvas.onpointermove = canvas.onpointerdown = (event) => this.point(card, event);
      canvas.onfocus = () => this.show(card, this.at);
      canvas.onkeydown = (event) => this.step(card, event);
    }
  }

  private point(card: MachineCard, { clientX, clientY }: PointerEvent): void {
    const { left, top, width, height } = card.canvas.getBoundingClientRect();
    const { device } = card;
    if (device)
      this.show(card, { x: ((clientX - left) / width) * device.width, y: ((clientY - top) / height) * device.height });
  }

  private step(card: MachineCard, event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    const distance = event.shiftKey ? LONG_STEP : 1;
    this.show(card, { x: this.at.x + arrow.x * distance, y: this.at.y + arrow.y * distance });
    this.marker.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  private show(card: MachineCard, wanted: Point): void {
    const { device, canvas } = card;
    if (!device) return;
    const { width, height } = device;
    const x = clamp(wanted.x, width);
    const y = clamp(wanted.y, height);
    this.card = card;
    this.at = { x, y };

    const share = (part: number, whole: number): string => `${(100 * part) / whole}%`;
    Object.assign(this.marker.style, {
      left: share(x, width),
      top: share(y, height),
      width: share(1, width),
      height: share(1, height),
    });
    canvas.after(this.marker);

    const frame = device.scanOut();
    const around = cropFrame(frame, { x: x - REACH, y: y - REACH, width: 2 * REACH + 1, height: 2 * REACH + 1 });
    putFrame(byId('magnifier'), renderScreen(around, { scale: Math.ceil(MAGNIFIED * devicePixelRatio) }));

    const address = device.addressOf(x, y);
    const { description, value, bytes } = address;
    const offsets = bytes.map(({ offset }) => `0x${hex(offset, 5)}`).join(', ');
    byId('pixel').replaceChildren(
      facts([
        ['Pixel', `${x},${y} on the ${card.machine.title}`],
        ['Place', description],
        ...('cells' in device
          ? ([['Character', describeCharacter(String.fromCodePoint(value))]] as const)
          : ([
              ['Address', offsets],
              ['Bits', bitsView(device.vram, address)],
            ] as const)),
        ['Value', `0x${hex(value)}, shown as ${hexColor(fromPixelWord(pixelWords(frame)[y * width + x]))}`],
      ]),
    );
    byId('memory').replaceChildren(...hexView(device, this.at, address));
  }
}
