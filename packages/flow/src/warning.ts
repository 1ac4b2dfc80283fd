export type WarningCode =
  /** A file has something odd in it, and was read all the same. */
  | "doubtful-input"
  /** The LEF or DEF has rules on cells or wires that no engine keeps. One warning counts them all. */
  | "rule-not-kept"
  /** The LEF and the DEF have different units, and no option says which the guides are in. */
  | "guide-units"
  /** A list of net weights or of fixed cells names nothing. */
  | "empty-list"
  /** Some I/O pins have no place, so placement leaves them out. */
  | "unplaced-pins"
  /** The starting placement was not legal, so it was legalized before the step. */
  | "legalized-first"
  /** The starting placement is not legal, and stays so: there is no room, the limits forbid it, or the step moves no cell. */
  | "left-illegal"
  /** The placement is legal, and has something that a later tool may refuse. */
  | "advisory"
  /** The engine ended on a worse solution than one that it had, and the better one is the result. */
  | "worse-result-dropped"
  /** The design has no routing layers, so capacity is that of an assumed stack. */
  | "assumed-layers"
  /** A model was trained on one design, which leaves none to score it on. */
  | "model-not-scored"
  /** Some finished jobs of a batch were run by another release, and are kept. */
  | "other-release"
  /** A plug-in engine ran past its time. */
  | "engine-overran";

/** Something that the user should know, and that does not stop a step. The code is stable; the message may be reworded. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
}

export type Warn = (warning: Warning) => void;

/** For a reader of another package, whose warnings mostly have no code. */
export const readerOptions = (warn: Warn | undefined, file?: string) => ({
  file,
  onWarning: (warning: Omit<Warning, "code">) => warn?.({ code: "doubtful-input", ...warning }),
});
