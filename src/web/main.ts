// The playground: gathers the settings, and has the four machines draw whenever one changes.

import { needsFullRom } from '../devices/roms.js';
import { frameDelay } from '../devices/show.js';
import { decodeFont } from '../formats/decode.js';
import { OKF_CREDIT } from '../formats/gp32/okf/format.js';
import type { Font } from '../model/font.js';
import { messageOf } from '../support/wording.js';
import { byId, showNotes } from './dom.js';
import { MACHINES, SHARED_FIELDS } from './fields.js';
import { FilePanel } from './file-panel.js';
import { createForm } from './form.js';
import { Inspector } from './inspector.js';
import { MachineCard } from './machine-card.js';
import type { Opened } from './open.js';
import { animationOf, subjectOf } from './scene.js';
import { SourceList } from './source-list.js';
import { bundledSource } from './sources.js';

const text = byId<HTMLTextAreaElement>('text');
const playing = byId<HTMLInputElement>('playing');
const shared = createForm(SHARED_FIELDS);
const cards = Object.entries(MACHINES).map(([id, spec]) => new MachineCard(id, spec));
const panel = new FilePanel();

let opened: Opened | undefined;
let timer: number | undefined;
let fullRom: Font | undefined;
let fullRomAsked = false;

async function fetchFullRom(): Promise<void> {
  fullRomAsked = true;
  try {
    fullRom = decodeFont(await bundledSource('oc-full').read());
    draw();
  } catch (error) {
    showNotes(byId('source-notes'), 'error', [`oc-full: ${messageOf(error)}`]);
  }
}

/** The commands use the large OpenComputers font where it is needed, so the page does. */
function chooseCharRom(): Font | undefined {
  const content = opened?.content;
  if (content?.kind === 'font' || content?.kind === 'dump' || !needsFullRom(content ?? text.value)) return undefined;
  if (!fullRomAsked) fetchFullRom();
  return fullRom;
}

function scheduleFrame(): void {
  clearTimeout(timer);
  const animation = animationOf(opened);
  byId('animation').hidden = !animation;
  if (!animation || !playing.checked) return;
  timer = window.setTimeout(() => {
    scheduleFrame();
    for (const card of cards) card.advance();
  }, frameDelay(animation.frameTime));
}

function draw(): void {
  const subject = subjectOf(opened);
  byId('typing').hidden = subject !== 'text';
  const scene = { settings: shared.read(subject), text: text.value, opened, charRom: chooseCharRom() };
  for (const card of cards) card.draw(scene);
  scheduleFrame();
}

byId('settings').append(shared.node);
byId('machines').append(...cards.map(({ node }) => node));
byId('credit').textContent = OKF_CREDIT;
playing.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
playing.onchange = scheduleFrame;
for (const node of [text, shared.node, byId('machines')]) node.addEventListener('input', draw);
addEventListener('resize', () => {
  for (const card of cards) card.paint();
});

new Inspector(cards);
new SourceList((file) => {
  opened = file;
  if (file?.content.kind === 'dump') for (const card of cards) card.chooseModel(file.content.device);
  draw();
  panel.show(file);
});
draw();
