import type { Descriptor } from '../../devices/descriptor.js';
import { findDevice } from '../../devices/table.js';
import type { Format } from '../../formats/format.js';
import { checkFormat, FORMATS, findFormat, writableFormats } from '../../formats/table.js';
import type { Picture } from '../../model/picture.js';
import { formatAskedFor, splitOutputName } from './output-name.js';

function endsAs(path: string, { extensions }: Format): boolean {
  return extensions.some((extension) => splitOutputName(path).inner.toLowerCase().endsWith(extension));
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
  const extensions = [...new Set(choices.flatMap((format) => format.extensions.slice(0, 1)))];
  throw new Error(`${path}: ${whyNot(kind, path)}; end the name in ${extensions.join(', ')}, or give --to`);
}

/** Video memory, text art, or a picture format. */
export type PictureTarget = 'dump' | 'art' | Format;

/** The screen that a picture goes through. `whole` unless it is then cropped or zoomed. */
interface Route {
  readonly machine?: Descriptor;
  readonly whole?: boolean;
}

/** What a bare .c or .h holds: a form that a program for the machine can draw. */
function targetToEmbed(picture: Picture, { machine, whole }: Route): string {
  const embedded = FORMATS.find(({ forSource }) => forSource) as Format;
  if (!machine)
    return (
      writableFormats('picture').find(({ name, device }) => device && name === picture.format)?.name ?? embedded.name
    );
  if (!whole && findDevice(embedded.device as string).machine === machine) return embedded.name;
  return machine.memoryFormat ?? 'dump';
}

/** By --to, or else by the name without its wrappers. */
export function choosePictureTarget(
  path: string,
  given: string | undefined,
  picture: Picture,
  route: Route = {},
): PictureTarget {
  const { inner } = splitOutputName(path);
  const to = formatAskedFor(path, given, targetToEmbed(picture, route));
  if (to === undefined ? /\.bin$/i.test(inner) : to === 'bin' || to === 'dump') return 'dump';
  if (to === undefined ? /\.txt$/i.test(inner) : to === 'txt' || findFormat(to)?.holdsMarks) return 'art';
  // Formats of pixels and of cells may share an extension, so the picture decides between them.
  const isOwn = ({ name }: Format): boolean => name === picture.format;
  const keepsOwn = writableFormats('picture').some((format) => isOwn(format) && endsAs(path, format));
  return chooseFormat('picture', path, to, keepsOwn ? isOwn : ({ writer }) => writer?.takes === picture.kind);
}
