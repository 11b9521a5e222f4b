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
