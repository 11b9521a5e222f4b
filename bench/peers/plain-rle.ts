// The three schemes as their specifications give them: a byte at a time, with no checks.

export function plainOkf(source: Uint8Array, target: Uint8Array): void {
  for (let from = 0, to = 0; to < target.length; ) {
    const byte = source[from++];
    const count = byte >> 5 || source[from++];
    for (let index = 0; index < count; index++) target[to++] = byte & 31;
  }
}

export function plainPcx(source: Uint8Array, target: Uint8Array): void {
  for (let from = 0, to = 0; to < target.length; ) {
    const byte = source[from++];
    const count = byte >= 0xc0 ? byte & 63 : 1;
    const value = byte >= 0xc0 ? source[from++] : byte;
    for (let index = 0; index < count; index++) target[to++] = value;
  }
}

export function plainOgf(source: Uint8Array, target: Uint8Array): void {
  for (let from = 0, to = 0; to < target.length; ) {
    const opcode = source[from++];
    if (opcode & 0x80) {
      const value = source[from++];
      for (let index = 0; index < (opcode & 0x7f); index++) target[to++] = value;
    } else if (opcode & 0x40) {
      for (let index = 0; index < (opcode & 0x3f); index++) target[to++] = source[from++];
    } else {
      for (let index = 0; index < (opcode & 0x1f); index++) target[to++] = opcode & 0x20 ? 0 : 255;
    }
  }
}
