import { decodeFont } from '../../src/index.js';

/** The options that show a font the folder it is in. `files` has bytes or text by path. */
export function folderOf(files, fileName: string) {
  return {
    fileName,
    readFile: (name: string) => new Uint8Array(Buffer.from(files[name])),
    listFolder(folder: string) {
      const prefix = folder === '.' ? '' : `${folder}/`;
      const inside = Object.keys(files).filter((path) => path.startsWith(prefix));
      return [...new Set(inside.map((path) => path.slice(prefix.length).split('/')[0]))];
    },
  };
}

export const filesOf = ({ files }) => Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]));

/** The options for reading back whatever `encodeFont` gave, if that is several files. */
export function besideWritten(encoded) {
  return encoded.files ? folderOf(filesOf(encoded), encoded.files[0].name.split('/')[0]) : {};
}

export function readBack(encoded) {
  const isFolder = encoded.files?.[0].name.includes('/');
  return decodeFont(isFolder ? new Uint8Array(0) : encoded.bytes, besideWritten(encoded));
}
