/** What a warning is about. The codes are stable, and more may be added; messages may be reworded. */
export type WarningCode =
  /** A file breaks its specification, or disagrees with itself, in a way that can be read past. */
  | 'irregular'
  /** A file seems to have been cut short. */
  | 'incomplete'
  | 'checksum'
  /** A font does not say what its codes mean, or names an encoding that is not known. */
  | 'unknown-encoding'
  | 'repeated-code'
  /** A part of a file was passed over. */
  | 'skipped'
  /** The original software would not draw this as fbsim does. */
  | 'differs-from-original'
  | 'missing-characters'
  /** The output cannot hold these. */
  | 'glyphs-lost'
  | 'colors-lost'
  | 'transparency-lost'
  | 'smoothing-lost'
  | 'shadow-lost'
  | 'frames-lost'
  | 'timing-changed'
  /** Advances, bearings, kerning or the height of a line. */
  | 'metrics-changed'
  /** Something was drawn, but some or all of it cannot be seen. */
  | 'off-screen'
  | 'invisible'
  /** A Lua program met an error that did not stop it, or gave `os.exit` a code for failure. */
  | 'lua-error'
  /** An option changes nothing here. */
  | 'no-effect';

/** A message that speaks of an option puts its name in backticks, as in "`fit` shrinks it". */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
}

export interface Warned {
  /** What was odd but readable, or what a format could not hold. */
  readonly warnings: readonly string[];
  /** The same warnings, each with its code. Absent if there are none. */
  readonly warningDetails?: readonly Warning[];
}

export type Warn = (code: WarningCode, message: string) => void;

/** @internal */
export function warned(warningDetails: readonly Warning[]): Warned {
  const warnings = warningDetails.map(({ message }) => message);
  return warnings.length > 0 ? { warnings, warningDetails } : { warnings };
}

/** @internal */
export function warningsOf({ warningDetails = [] }: Partial<Warned>): readonly Warning[] {
  return warningDetails;
}

/** @internal Runs a job, and gathers each of its warnings once. */
export function gatherWarnings<T extends object>(job: (warn: Warn) => T): T & Warned {
  const gathered = new Map<string, Warning>();
  const result = job((code, message) => gathered.set(message, { code, message }));
  return { ...result, ...warned([...gathered.values()]) };
}
