// One self-contained page that shows a folder's differences.

import type { Frame } from '../../hw/display.js';
import { latin1 } from '../codec/struct.js';
import { encodePng } from '../formats/pictures/png.js';
import { DIFF_KEY } from './diff-picture.js';

export interface ReportEntry {
  readonly name: string;
  readonly status: string;
  readonly message: string;
  readonly frames: Readonly<Partial<Record<'expected' | 'actual' | 'difference', Frame>>>;
}

const ZOOMS = [1, 2, 4, 8];

const STYLE = `
  :root { color-scheme: light dark; font: 15px system-ui, sans-serif; }
  body { margin: 0 1.5rem 3rem; }
  header { position: sticky; top: 0; padding: .75rem 0; background: Canvas; border-bottom: 1px solid GrayText; }
  h1 { display: inline; margin-right: 1.5rem; font-size: 1.2rem; }
  h2 { font-size: 1rem; } h2 span { color: GrayText; font-weight: normal; }
  .pictures { display: flex; gap: 1rem; overflow-x: auto; } figure { margin: 0; } pre { overflow-x: auto; }
  img { image-rendering: pixelated; width: calc(var(--width) * var(--zoom, 1) * 1px); border: 1px solid GrayText; }
  ${ZOOMS.map((zoom) => `body:has([value="${zoom}"]:checked) { --zoom: ${zoom}; }`).join('\n  ')}`;

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function section({ name, status, message, frames }: ReportEntry): string {
  const figures = Object.entries(frames).flatMap(([role, frame]) => {
    if (!frame) return [];
    const image = `<img alt="${role}" style="--width:${frame.width}" src="data:image/png;base64,${btoa(latin1(encodePng(frame)))}">`;
    return [`<figure><figcaption>${role === 'difference' ? DIFF_KEY : role}</figcaption>${image}</figure>`];
  });
  return `<section><h2>${escapeHtml(name)} <span>${escapeHtml(status)}</span></h2><div class="pictures">${figures.join('')}</div><pre>${escapeHtml(message)}</pre></section>`;
}

export function writeReport(summary: string, entries: readonly ReportEntry[]): string {
  const zooms = ZOOMS.map(
    (zoom) => `<label><input type="radio" name="zoom" value="${zoom}"${zoom === 1 ? ' checked' : ''}> ${zoom}x</label>`,
  );
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>fbsim diff</title><style>${STYLE}</style>
<header><h1>${escapeHtml(summary)}</h1>Zoom ${zooms.join(' ')}</header>
${entries.map(section).join('\n')}
</html>
`;
}
