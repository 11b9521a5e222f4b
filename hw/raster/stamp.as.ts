// The records of a StampStore, as kernels read them.

@unmanaged
export class Stamp {
  x: i32;
  y: i32;
  width: i32;
  height: i32;
  coverage: usize;
  colors: usize;
  stride: i32;
}

@unmanaged
export class Entry {
  stamp: Stamp;
  x: i32;
  y: i32;
}

@unmanaged
export class Letter {
  /** Its address is 0 if the letter is blank. */
  stamp: Stamp;
  left: i32;
  reach: i32;
  advance: i32;
}
