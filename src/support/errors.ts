/** Why a file could not be read. The codes are stable; messages may be reworded. */
export type DecodeErrorCode =
  /** No format that fbsim reads, or not the kind of file that was asked for. */
  | 'unknown-format'
  /** A known format, in a version or variant that is not read. */
  | 'unsupported'
  /** The file ends too soon. The offset is its length. */
  | 'truncated'
  /** A field holds something that it cannot. */
  | 'corrupt'
  | 'checksum'
  /** Another file that this one names, a BMFont's page, cannot be had. */
  | 'missing-file'
  /** Over one of the limits. */
  | 'too-large'
  /** The file needs an option, such as a sprite's size, or the option given does not fit it. */
  | 'needs-option';

export class DecodeError extends Error {
  override readonly name = 'DecodeError';

  constructor(
    readonly code: DecodeErrorCode,
    /** The format's name as `fbsim formats` lists it, or the wrapper that failed, such as `gzip`. */
    readonly format: string,
    /** The byte at which the fault was found, counted after any unzipping. */
    readonly offset: number,
    /** The message without the format and the offset. */
    readonly detail: string,
  ) {
    super(code === 'unknown-format' ? detail : `${format}, at byte ${offset}: ${detail}`);
  }
}
