// What the chosen file is: its fields, and for a font its glyphs and the formats that it can be saved in.

import { drawChart } from '../convert/chart.js';
import { summarise } from '../convert/describe.js';
import { withFallbacks } from '../convert/fallback.js';
import { type CodeRange, encodeFont } from '../convert/font.js';
import { renderScreen } from '../devices/render.js';
import { checkFormat, findFormat, writableFormats } from '../formats/table.js';
import { type Font, sortedCodes } from '../model/font.js';
import { fallbackRendering, type Settings } from '../scene/settings.js';
import onDemand from '../support/on-demand.cjs';
import { hex, messageOf, printable } from '../support/wording.js';
import { fittingScale, putFrame } from './canvas.js';
import { stemOf } from './command.js';
import { byId, download, element, facts, showNotes } from './dom.js';
import type { Opened } from './open.js';

/** More would make each reload of a CJK font take seconds. */
const GLYPHS_PER_PAGE = 512;
const CHART_ZOOM = 3;

function pagesOf(font: Font): CodeRange[] {
  const codes = sortedCodes(font);
  return Array.from({ length: Math.ceil(codes.length / GLYPHS_PER_PAGE) }, (_, page) => [
    codes[page * GLYPHS_PER_PAGE],
    codes[Math.min(codes.length, (page + 1) * GLYPHS_PER_PAGE) - 1],
  ]);
}

function describe({ file, content }: Opened): HTMLElement[] {
  const section = (title: string, rows: (readonly [string, string | number])[]): HTMLElement[] =>
    rows.length > 0 ? [element('div', {}, element('h3', {}, title), facts(rows))] : [];
  if (!file || content.kind === 'dump') return section('Summary', [['format', 'video memory, by its length']]);
  return [
    ...section('Summary', [
      ['format', `${findFormat(file.format)?.description}`],
      ...Object.entries(summarise(content)),
    ]),
    ...section('Header', Object.entries(file.header)),
    ...section(
      'Items',
      (file.items ?? []).map(({ name, type, description }, index) => [`${index} ${name}`, `${type}: ${description}`]),
    ),
  ];
}

export class FilePanel {
  private readonly page = byId<HTMLSelectElement>('chart-page');
  private readonly format = byId<HTMLSelectElement>('font-format');
  private readonly chars = byId<HTMLInputElement>('font-chars');
  private readonly notes = byId('font-notes');
  private opened?: Opened;
  private pages: CodeRange[] = [];

  /** `readSettings` gives the page's settings, whose fallback fonts are merged into a download. */
  constructor(private readonly readSettings: () => Settings) {
    this.format.append(
      ...writableFormats('font').map(({ name, description }) => new Option(`${name}: ${description}`, name)),
    );
    this.page.onchange = () => this.showChart();
    byId('save-font').onclick = () => this.withFont((font) => this.save(font));
  }

  show(opened: Opened | undefined): void {
    // A file that is only reloaded stays at its page.
    const page = opened?.source.argument === this.opened?.source.argument ? this.page.selectedIndex : 0;
    this.opened = opened;
    byId('file').hidden = !opened;
    byId('font').hidden = opened?.content.kind !== 'font';
    if (!opened) return;
    byId('file-name').textContent = printable(opened.source.name);
    byId('fields').replaceChildren(...describe(opened));
    this.pages = opened.content.kind === 'font' ? pagesOf(opened.content) : [];
    this.page.replaceChildren(...this.pages.map(([first, last]) => new Option(`${hex(first, 4)} to ${hex(last, 4)}`)));
    this.page.selectedIndex = Math.max(0, Math.min(page, this.pages.length - 1));
    this.page.hidden = this.pages.length < 2;
    this.showChart();
  }

  private showChart(): void {
    const canvas = byId<HTMLCanvasElement>('chart');
    canvas.hidden = true;
    this.withFont((font) => {
      // Without a range, the glyphs that have no code are shown too.
      const chart = drawChart(font, this.page.hidden ? undefined : [this.pages[this.page.selectedIndex]]);
      const scale = fittingScale(chart.width, byId('font').clientWidth, Math.round(CHART_ZOOM * devicePixelRatio));
      putFrame(canvas, renderScreen(chart, { scale }));
      canvas.hidden = false;
      return [];
    });
  }

  /** A font of several files comes as a ZIP archive. */
  private save(source: Font): readonly string[] {
    const { name, extensions, writeOptions } = checkFormat(this.format.value);
    const stem = stemOf(this.opened?.source.name ?? '');
    const fileName = stem + (extensions[0] ?? '');
    const chars = this.chars.value.replace(/\p{Cc}/gu, '') || undefined;
    const settings = this.readSettings();
    const font = withFallbacks(source, settings.fallback ?? [], fallbackRendering(settings), chars);
    const { bytes, files, warnings } = encodeFont(font, name, {
      chars,
      ...(writeOptions?.includes('fileName') && { fileName }),
    });
    if (files)
      download(
        `${stem}.zip`,
        onDemand.fflate().zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes]))),
      );
    else download(fileName, bytes);
    return warnings;
  }

  /** Shows the job's warnings, or its error. */
  private withFont(job: (font: Font) => readonly string[]): void {
    try {
      if (this.opened?.content.kind === 'font') showNotes(this.notes, 'warning', job(this.opened.content));
    } catch (error) {
      showNotes(this.notes, 'error', [messageOf(error)]);
    }
  }
}
