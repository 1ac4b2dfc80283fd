import {
  type CellId,
  type IdArray,
  type MasterId,
  type Metal,
  ObstacleKind,
  type PlacementBlockage,
} from "@cellroute/db";
import { CellBoxes } from "@cellroute/db/geometry";
import { intColumn, quote } from "@cellroute/text";
import type { LefFile } from "../lef/library.js";
import type { Lexer } from "../lexer.js";
import { narrowestOf } from "../macro-master.js";
import { Masters } from "../masters.js";
import { TechnologyIndex } from "../technology-index.js";
import { technologyOf } from "../technology-of.js";
import { readBlockages, readFills } from "./blockages.js";
import { Cells } from "./cells.js";
import type { DefContext } from "./context.js";
import type { DefDesign, DefText } from "./def-design.js";
import { readRules, readVias } from "./definitions.js";
import { Floorplan } from "./floorplan.js";
import { inferRows } from "./infer-rows.js";
import { Nets } from "./nets.js";
import { type ObstacleList, Obstacles } from "./obstacles.js";
import { withPatternParts } from "./pattern-rows.js";
import { Regions } from "./regions.js";
import { readSpecialNets, type SpecialNets } from "./special-nets.js";
import { anchorWiredMacros } from "./wired-macros.js";
import { WiringReader } from "./wiring.js";

const HEADER_STATEMENTS = ["VERSION", "NAMESCASESENSITIVE", "DIVIDERCHAR", "BUSBITCHARS", "DESIGN", "TECHNOLOGY"];
const UNUSED_STATEMENTS = [...HEADER_STATEMENTS, "COMPONENTMASKSHIFT"];
const UNUSED_SECTIONS = [
  "PROPERTYDEFINITIONS",
  "STYLES",
  "PINPROPERTIES",
  "SLOTS",
  "SCANCHAINS",
  "IOTIMINGS",
  "CONSTRAINTS",
];
const LEF_STATEMENTS = ["MACRO", "LAYER", "SITE", "MANUFACTURINGGRID", "CLEARANCEMEASURE", "USEMINSPACING"];
const MOST_UNITS = 1_000_000;

export function readDef(lexer: Lexer, lefs: readonly LefFile[]): DefDesign {
  const technology = new TechnologyIndex(lefs, readHeader(lexer, lefs));
  if (technology.layers.length === 0) lexer.fail("no LEF defines a routing layer: add the technology LEF");
  const described = technologyOf(lefs, technology);
  const design = new DefReader(lexer, technology).read();
  const rows = withPatternParts(design.layout.rows, described.sites);
  return { technology: described, ...design, layout: { ...design.layout, rows } };
}

/** Takes the statements before the first that has a length in it, and returns the units. */
function readHeader(lexer: Lexer, lefs: readonly LefFile[]): number {
  for (;;) {
    if (HEADER_STATEMENTS.some((keyword) => lexer.is(keyword))) lexer.skipStatement();
    else if (lexer.is("HISTORY")) lexer.skipFreeText();
    else if (lexer.accept("BEGINEXT")) lexer.skipExtension();
    else if (lexer.accept("PROPERTYDEFINITIONS")) lexer.skipBlock("PROPERTYDEFINITIONS");
    else break;
  }
  if (LEF_STATEMENTS.some((keyword) => lexer.is(keyword))) lexer.failHere("this is a LEF, not a DEF");
  if (!lexer.accept("UNITS")) {
    const units = lefs.find(({ unitsPerMicron }) => unitsPerMicron)?.unitsPerMicron ?? 100;
    lexer.warnings.add(lexer.line, `there is no UNITS statement, so a micron is taken to be ${units} units`);
    return units;
  }
  if (lexer.is("DATABASE") || lexer.is("TIME")) lexer.failHere("this is a LEF, not a DEF");
  lexer.expect("DISTANCE");
  lexer.expect("MICRONS");
  const units = lexer.count("the units in a micron");
  if (units < 1 || units > MOST_UNITS) lexer.fail(`a micron cannot be ${units} units`);
  lexer.expect(";");
  return units;
}

/** The halo of a cell that cannot move is a blockage. */
function withFixedHalos(design: DefDesign): DefDesign {
  const { netlist, layout, initial } = design;
  const { halos = [] } = layout;
  const boxes = new CellBoxes(design, initial);
  const fixed = halos
    .filter(({ cell }) => netlist.cellFixed[cell])
    .flatMap((halo) => boxes.coverOf(halo).map((rect) => ({ ...rect, hard: halo.hard, density: 0 })));
  const movable = halos.filter(({ cell }) => !netlist.cellFixed[cell]);
  return { ...design, layout: { ...layout, blockages: layout.blockages.concat(fixed), halos: movable } };
}

class DefReader {
  private readonly obstacles = new Obstacles();
  private readonly blockages: PlacementBlockage[] = [];
  private readonly special: SpecialNets = { supplies: [], wired: [], pins: new Set() };
  private readonly context: DefContext;
  private readonly floorplan: Floorplan;
  private readonly nets: Nets;
  private readonly regions: Regions;

  constructor(lexer: Lexer, technology: TechnologyIndex) {
    const masters = new Masters(technology);
    const cells = new Cells(lexer, technology, masters);
    const wiring = new WiringReader(lexer, technology, this.obstacles);
    this.context = { lexer, technology, masters, cells, wiring, obstacles: this.obstacles, mentions: intColumn() };
    this.floorplan = new Floorplan(lexer, technology);
    this.nets = new Nets(this.context);
    this.regions = new Regions(lexer, cells, this.context.mentions);
  }

  read(): DefDesign {
    const { context, floorplan, regions } = this;
    const { lexer, technology, cells } = context;
    const readers = new Map<string, () => void>([
      ["DIEAREA", () => floorplan.readDieArea()],
      ["ROW", () => floorplan.readRow()],
      ["CANNOTOCCUPY", () => floorplan.readClosedSites()],
      ["TRACKS", () => floorplan.readTracks()],
      ["GCELLGRID", () => floorplan.readGcells()],
      ["VIAS", () => readVias(lexer, technology)],
      ["NONDEFAULTRULES", () => readRules(lexer, technology)],
      ["REGIONS", () => regions.readRegions()],
      ["COMPONENTS", () => cells.readComponents()],
      ["PINS", () => cells.readPins()],
      ["BLOCKAGES", () => readBlockages(context, this.blockages)],
      ["FILLS", () => readFills(context)],
      ["SPECIALNETS", () => readSpecialNets(context, this.special)],
      ["NETS", () => this.nets.read()],
      ["GROUPS", () => regions.readGroups()],
      ["BEGINEXT", () => lexer.skipExtension()],
    ]);
    while (!lexer.accept("END")) {
      if (lexer.accept(";")) continue;
      if (lexer.is("HISTORY")) {
        lexer.skipFreeText();
        continue;
      }
      const word = lexer.name("END DESIGN");
      const keyword = word.toUpperCase();
      const read = readers.get(keyword);
      if (read) read();
      else if (UNUSED_SECTIONS.includes(keyword)) lexer.skipBlock(keyword);
      else if (UNUSED_STATEMENTS.includes(keyword)) lexer.skipStatement();
      else if (keyword === "CANPLACE") {
        lexer.notKept.addItem([keyword], "site array", lexer);
        lexer.skipStatement();
      } else if (keyword === "UNITS") lexer.fail("UNITS has to come once, before anything that has a length");
      else lexer.fail(`expected a statement of DEF, found ${quote(word)}`);
    }
    lexer.expect("DESIGN");
    this.nets.finish(this.special);
    return withFixedHalos(this.assemble());
  }

  private assemble(): DefDesign {
    const { nets, floorplan, regions } = this;
    const { lexer, technology, cells, mentions } = this.context;
    const { library, masterShapes, pinShapes, names } = this.context.masters.finish();
    const cellNames = cells.names.names();
    const cellRegion = regions.assign(cellNames);
    const rows = floorplan.rows.length > 0 ? floorplan.rows : inferRows(this.context);
    const outside = floorplan.outside.flatMap((rect) => technology.layers.map((_, layer) => ({ ...rect, layer })));
    this.obstacles.add(ObstacleKind.Blockage, outside, 0, 0, lexer);
    const { onStack, offStack } = this.obstacles.finish();
    anchorWiredMacros(this.context, this.special.pins, [onStack, offStack]);
    const cellAnchored = cells.fixAnchored();
    const source: DefText = {
      file: lexer.file,
      bytes: lexer.bytes,
      cellSpans: cells.spans.finish(),
      cellLine: cells.line.finish(),
      componentCount: cells.componentCount,
      countSpan: cells.countSpan,
      mentions: mentions.finish(),
      wiringSpans: nets.wiringSpans.finish(),
    };
    return {
      netlist: {
        library,
        cellMaster: cells.master.finish() as IdArray<MasterId>,
        cellFixed: cells.fixed.finish(),
        pinStart: nets.pinStart.finish(),
        pinCell: nets.pinCell.finish() as IdArray<CellId>,
        pinLibraryPin: nets.pinLibraryPin.finish(),
        netWeight: new Float64Array(nets.names.size).fill(1),
      },
      names: {
        ...names,
        cells: cellNames,
        nets: nets.names.names(),
        layers: technology.layers.map(({ name }) => name),
        areas: [...regions.ids.keys()],
      },
      layout: {
        unitsPerMicron: technology.unitsPerMicron,
        die: floorplan.die,
        masters: masterShapes,
        pins: pinShapes,
        rows,
        hasPowerRails: true,
        blockages: this.blockages.concat(
          [...floorplan.outside, ...floorplan.closed].map((rect) => ({ ...rect, hard: true, density: 0 })),
        ),
        halos: cells.halos,
        edgeSpacings: technology.edgeSpacings,
        narrowest: narrowestOf(technology),
        regions: regions.regions,
        cellRegion,
        cellAnchored,
        netUse: nets.use.finish(),
        metal: this.metal(onStack),
      },
      initial: {
        x: Float64Array.from(cells.x.finish()),
        y: Float64Array.from(cells.y.finish()),
        orientation: cells.orientation.finish(),
        placed: cells.placed.finish(),
      },
      lefUnitsPerMicron: technology.lefUnitsPerMicron,
      source,
    };
  }

  private metal(obstacles: ObstacleList): Metal {
    const { nets, floorplan } = this;
    const { technology, wiring } = this.context;
    const ruled = nets.ruleNames.flatMap((name) => technology.rules.get(name) ?? []);
    const wires = [...technology.layers.map(() => undefined), ...ruled];
    return {
      layers: floorplan.layers(),
      gcells: floorplan.gcells(),
      ...obstacles,
      netRule: nets.rule.finish(),
      rulePitch: Int32Array.from(wires, (wire) => (wire ? wire.width + wire.spacing : 0)),
      ruleSpacing: Int32Array.from(wires, (wire) => wire?.spacing ?? 0),
      wiring: { wires: wiring.wires.finish(), vias: wiring.vias.finish(), fixed: nets.hasFixedWiring.finish() },
    };
  }
}
