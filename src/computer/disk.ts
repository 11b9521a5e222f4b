// The files of one disk. It starts from read-only folders, and all that is written stays in memory.

/** A file that is read when it is first opened. */
export interface SourceFile {
  readonly size: number;
  read(): Uint8Array;
}

/** A folder that is listed when it is first entered. */
export interface SourceFolder {
  list(): ReadonlyMap<string, Source>;
}

export type Source = SourceFile | SourceFolder;

/** What the mod charges for each file and folder, beside its bytes. */
const ENTRY_SIZE = 512;
const MAX_NAME_LENGTH = 255;

/** A tree from paths such as `lib/term.lua`. */
export function folderOf(files: Iterable<readonly [path: string, source: Source]>): SourceFolder {
  const entries = new Map<string, Source>();
  const nested = new Map<string, [string, Source][]>();
  for (const [path, source] of files) {
    const slash = path.indexOf('/');
    const name = slash < 0 ? path : path.slice(0, slash);
    if (slash >= 0 && !nested.has(name)) nested.set(name, []);
    if (slash < 0) entries.set(name, source);
    else nested.get(name)?.push([path.slice(slash + 1), source]);
  }
  for (const [name, inside] of nested) entries.set(name, { list: () => folderOf(inside).list() });
  return { list: () => entries };
}

export function fileOf(bytes: Uint8Array): SourceFile {
  return { size: bytes.length, read: () => bytes };
}

/** Both folders in one. Where they have a file of the same name, it is the upper one's. */
export function overlay(lower: SourceFolder, upper: SourceFolder): SourceFolder {
  return {
    list(): Map<string, Source> {
      const entries = new Map(lower.list());
      for (const [name, above] of upper.list()) {
        const below = entries.get(name);
        entries.set(name, below && 'list' in below && 'list' in above ? overlay(below, above) : above);
      }
      return entries;
    },
  };
}

export class DiskFile {
  size: number;
  /** Longer than `size`, to leave room for what is appended. */
  private buffer: Uint8Array | undefined;
  private isChanged = false;
  /** The bytes that count against the disk's room: none until the file is changed. */
  charged = 0;

  constructor(private readonly source: SourceFile = fileOf(new Uint8Array(0))) {
    this.size = source.size;
  }

  get bytes(): Uint8Array {
    if (!this.buffer) {
      this.buffer = this.source.read();
      this.size = this.buffer.length;
    }
    return this.buffer.subarray(0, this.size);
  }

  clear(): void {
    this.buffer = new Uint8Array(0);
    this.size = 0;
  }

  write(at: number, data: Uint8Array): void {
    const old = this.bytes;
    const size = Math.max(old.length, at + data.length);
    // The source's own bytes are never written to.
    if (!this.isChanged || size > (this.buffer as Uint8Array).length) {
      this.buffer = new Uint8Array(size * 2);
      this.buffer.set(old);
    }
    this.buffer?.set(data, at);
    this.size = size;
    this.isChanged = true;
  }
}

export class DiskFolder {
  private listed: Map<string, DiskEntry> | undefined;
  /** The bytes that the folder's own entry counts against the disk's room. */
  charged = 0;

  constructor(private readonly source?: SourceFolder) {}

  get entries(): Map<string, DiskEntry> {
    this.listed ??= new Map(
      Array.from(this.source?.list() ?? [], ([name, source]) => [
        name,
        'list' in source ? new DiskFolder(source) : new DiskFile(source),
      ]),
    );
    return this.listed;
  }

  /** Only what has been entered can have been changed. */
  get changeable(): Iterable<DiskEntry> {
    return this.listed?.values() ?? [];
  }
}

export type DiskEntry = DiskFile | DiskFolder;

/** A path is the list of its names. */
export class Disk {
  /** By what was written. The files that the disk starts with take no room. */
  used = 0;
  private readonly root: DiskFolder;

  constructor(
    readonly capacity: number,
    source?: SourceFolder,
  ) {
    this.root = new DiskFolder(source);
  }

  find(path: readonly string[]): DiskEntry | undefined {
    let entry: DiskEntry | undefined = this.root;
    for (const name of path) entry = entry instanceof DiskFolder ? entry.entries.get(name) : undefined;
    return entry;
  }

  /** Gives nothing if the name is taken, or the folder for it is missing. */
  add<Entry extends DiskEntry>(path: readonly string[], entry: Entry): Entry | undefined {
    const siblings = this.vacancyFor(path);
    if (!siblings) return undefined;
    this.charge(entry, ENTRY_SIZE);
    siblings.set(path[path.length - 1], entry);
    return entry;
  }

  remove(path: readonly string[]): boolean {
    const entry = this.find(path);
    if (!entry || entry === this.root) return false;
    this.unlink(path);
    const removed = [entry];
    for (const each of removed) {
      this.charge(each, 0);
      if (each instanceof DiskFolder) for (const child of each.changeable) removed.push(child);
    }
    return true;
  }

  /** A file takes the place of another. */
  rename(from: readonly string[], to: readonly string[]): boolean {
    const entry = this.find(from);
    const isIntoItself = from.every((name, depth) => to[depth] === name);
    if (!entry || isIntoItself) return entry !== undefined && from.length === to.length;
    if (entry instanceof DiskFile && this.find(to) instanceof DiskFile) this.remove(to);
    const siblings = this.vacancyFor(to);
    if (!siblings) return false;
    this.unlink(from);
    siblings.set(to[to.length - 1], entry);
    return true;
  }

  clear(file: DiskFile): void {
    this.charge(file, ENTRY_SIZE);
    file.clear();
  }

  write(file: DiskFile, at: number, data: Uint8Array): void {
    const size = ENTRY_SIZE + Math.max(file.bytes.length, at + data.length);
    this.charge(file, size);
    file.write(at, data);
  }

  private vacancyFor(path: readonly string[]): Map<string, DiskEntry> | undefined {
    const parent = this.find(path.slice(0, -1));
    const isFree = !this.find(path) && path[path.length - 1].length <= MAX_NAME_LENGTH;
    return parent instanceof DiskFolder && isFree ? parent.entries : undefined;
  }

  private unlink(path: readonly string[]): void {
    (this.find(path.slice(0, -1)) as DiskFolder).entries.delete(path[path.length - 1]);
  }

  private charge(entry: DiskEntry, size: number): void {
    if (this.used - entry.charged + size > this.capacity) throw new Error('not enough space');
    this.used += size - entry.charged;
    entry.charged = size;
  }
}
