import type { Format } from '../../formats/format.js';
import { checkFormat, FORMATS, writableFormats } from '../../formats/table.js';
import type { Picture } from '../../model/picture.js';

export const C_SOURCE = /\.[ch]$/i;

function endsAs(path: string, { extensions }: Format): boolean {
  return extensions.some((extension) => path.toLowerCase().endsWith(extension));
}

function whyNot(kind: Format['kind'], path: string): string {
  const named = FORMATS.filter((format) => endsAs(path, format));
  const unwritten = named.find((format) => format.kind === kind);
  if (unwritten) return `${unwritten.name} is read but not written`;
  if (named.length > 0) return `${named[0].name} holds a ${named[0].kind}, and this is a ${kind}`;
  return `cannot tell which ${kind} format to write`;
}

/** The format that --to or a file's extension names. Where several share an extension, `preferred` decides. */
export function chooseFormat(
  kind: Format['kind'],
  path: string,
  to: string | undefined,
  preferred: (format: Format) => boolean,
): Format {
  const choices = writableFormats(kind);
  if (to !== undefined) return checkFormat(to, choices);
  const matching = choices.filter((format) => endsAs(path, format));
  if (matching.length > 0) return matching.find(preferred) ?? matching[0];
  if (path === '-')
    throw new Error(`standard output needs --to, with one of ${choices.map(({ name }) => name).join(', ')}`);
  const extensions = [...new Set(choices.map((format) => format.extensions[0]))];
  throw new Error(`${path}: ${whyNot(kind, path)}; end the name in ${extensions.join(', ')}, or give --to`);
}

/** Formats of pixels and of cells may share an extension, so the picture decides between them. */
export function choosePictureFormat(path: string, to: string | undefined, { format, kind }: Picture): Format {
  return chooseFormat('picture', path, to, ({ name, writer }) => name === format || writer?.takes === kind);
}
