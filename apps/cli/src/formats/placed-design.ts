import { readPlacement, writePlacement } from "@cellroute/contest-io";
import type { LayoutDesign, Placement } from "@cellroute/db";
import { type DesignFlags, openDesign, refuseDesign, refuseFlags } from "../design-input.js";
import { inputName, readBytes } from "../files/input.js";
import type { Output } from "../files/output.js";
import { describeRemoved } from "../terminal/placement.js";
import type { Report, Result } from "../terminal/report.js";
import { usageError } from "../usage-error.js";
import { loadBookshelf } from "./bookshelf.js";
import { countRemoved, loadLefDef, saveDef } from "./lefdef.js";

export interface PlacedDesignFlags extends DesignFlags {
  /** A `.pl` in place of a Bookshelf design's own. */
  readonly placement?: string;
}

interface Loading {
  readonly command: string;
  readonly report: Report;
  /** Is told of each file of a Bookshelf design. */
  readonly onOpen: (path: string) => void;
  /** What else the command reads. */
  readonly otherInputs?: readonly (string | undefined)[];
}

interface PlacedDesign {
  readonly design: LayoutDesign;
  readonly placement: Placement;
  /** Writes a placement in the design's own format, and returns what there is to say of the file. */
  save(output: Output, placement: Placement): Promise<Result[]>;
}

/** A LEF/DEF or Bookshelf design whose cells all have places. */
export async function loadPlacedDesign(
  path: string | undefined,
  flags: PlacedDesignFlags,
  { command, report, onOpen, otherInputs = [] }: Loading,
): Promise<PlacedDesign> {
  const input = await openDesign(path, flags, flags.placement, ...otherInputs);
  if (input.format === "lefdef") {
    refuseFlags(input, flags, ["placement"]);
    const design = await loadLefDef(input, report, true);
    const save = async (output: Output, placement: Placement) => {
      await saveDef(output, design, placement);
      return [describeRemoved(countRemoved(design, placement))];
    };
    return { design, placement: design.initial, save };
  }
  if (input.format !== "bookshelf") refuseDesign(input, command, "its cells have no shapes; give LEF/DEF or Bookshelf");
  const design = await loadBookshelf(input, report, onOpen);
  const placement =
    flags.placement === undefined
      ? design.initial
      : await readPlacement(readBytes(flags.placement), design, report.readOptions(inputName(flags.placement)));
  // Benchmarks that are yet to be placed come with every cell at one point.
  const { x, y, placed } = placement;
  const movable = [...placed.keys()].filter((cell) => !design.netlist.cellFixed[cell]);
  const isHeap = movable.length > 1 && movable.every((cell) => x[cell] === x[movable[0]] && y[cell] === y[movable[0]]);
  if (isHeap || movable.some((cell) => !placed[cell])) {
    throw usageError("the design is not placed: place it first, and give the .pl with --placement");
  }
  const save = async (output: Output, changed: Placement) => {
    await output.write(writePlacement(design, changed, { gzip: output.gzip }));
    return [];
  };
  return { design, placement, save };
}
