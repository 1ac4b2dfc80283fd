import { Random } from "@cellroute/runtime";
import { corners, MARGIN, section, xOf, yOf } from "./def-text.js";
import { type LefDefOptions, type LefDefSettings, lefDefSettings } from "./options.js";
import type { Features } from "./toy-features.js";
import { type Area, HALO, halvesOf, isHighVoltage, type ToyCell, ToyFloorplan } from "./toy-floorplan.js";
import { LAYER_COUNT, MACRO, PITCH, ROW_HEIGHT, SITE_WIDTH, TAP, toyLef } from "./toy-library.js";
import { type ToyNet, toyNets } from "./toy-nets.js";
import { netOptions, routingBlockages, specialNets, wireRules } from "./toy-wiring.js";

const isWithin = (cell: Area, { row, site, rows, sites }: Area) =>
  cell.row >= row && cell.site >= site && cell.row + cell.rows <= row + rows && cell.site + cell.sites <= site + sites;

/**
 * The text of a LEF with a toy technology and library, and of a DEF with a design on it whose nets are local.
 *
 * @throws CellrouteError `invalid-option`
 * @example
 * const { lef, def } = generateLefDef({ cells: 2000, fences: 2, tallShare: 0.1 });
 */
export function generateLefDef(options: LefDefOptions): { lef: string; def: string } {
  const settings = lefDefSettings(options);
  const random = new Random(settings.seed);
  const floorplan = new ToyFloorplan(settings, random);
  const nets = toyNets(floorplan, random);
  const { features } = settings;
  const { rows, sites, cells, guides } = floorplan;
  const [width, height] = [xOf(sites) + MARGIN, yOf(rows) + MARGIN];
  const nameOf = (cell: number) => {
    const { fence, master } = cells[cell];
    if (master.outputs.length === 0) return `u${cell}`;
    const guide = guides.findIndex((area) => isWithin(cells[cell], area));
    return `${fence >= 0 ? `block${fence}/` : guide >= 0 ? `near${guide}/` : ""}u${cell}`;
  };
  const layers = Array.from({ length: LAYER_COUNT }, (_, layer) => `M${layer + 1}`).join(" ");
  const tracks = (axis: string, extent: number) =>
    `TRACKS ${axis} ${PITCH / 2} DO ${extent / PITCH} STEP ${PITCH} LAYER ${layers} ;`;
  const portText = ({ name, port }: ToyNet) => {
    if (!port) return [];
    const place = `( ${port.isOnRight ? width : 0} ${yOf(port.row) + 700} ) ${port.isOnRight ? "S" : "N"}`;
    return `${name} + NET ${name} + DIRECTION ${port.direction} + LAYER M3 ( 0 -50 ) ( 400 50 ) + FIXED ${place}`;
  };
  const netText = ({ name, pins, port }: ToyNet, net: number) => {
    const ends = pins.map(([cell, pin]) => ` ( ${nameOf(cell)} ${pin} )`).join("");
    const rest =
      name === "clk"
        ? " + USE CLOCK"
        : settings.placement === "legal"
          ? netOptions(net, cells[pins[0][0]], features)
          : "";
    return `${name}${port ? ` ( PIN ${name} )` : ""}${ends}${rest}`;
  };
  const def = [
    'VERSION 5.8 ;\nDIVIDERCHAR "/" ;\nBUSBITCHARS "[]" ;\nDESIGN toy ;\nUNITS DISTANCE MICRONS 1000 ;',
    `DIEAREA ( 0 0 ) ( ${width} ${height} ) ;`,
    rowLines(floorplan, features),
    tracks("X", width),
    tracks("Y", height),
    section("NONDEFAULTRULES", wireRules(features)),
    section("REGIONS", [
      ...floorplan.fences.map((area, fence) => {
        const rects = features.has("split-fences") ? halvesOf(area) : [area];
        return `fence${fence} ${rects.map(corners).join(" ")} + TYPE FENCE`;
      }),
      ...guides.map((area, guide) => `guide${guide} ${corners(area)} + TYPE GUIDE`),
    ]),
    section(
      "COMPONENTS",
      cells.map((cell, id) => `${nameOf(id)} ${cell.master.name} + ${placeText(cell, settings, random)}`),
    ),
    section("PINS", nets.flatMap(portText)),
    section("BLOCKAGES", [
      ...floorplan.blockages.map((area) => `PLACEMENT RECT ${corners(area)}`),
      ...floorplan.partialBlockages.map((area, i) => `PLACEMENT + PARTIAL ${40 * i} RECT ${corners(area)}`),
      ...routingBlockages(floorplan, features),
    ]),
    section("SPECIALNETS", specialNets(floorplan, features)),
    section("NETS", nets.map(netText)),
    section("GROUPS", [
      ...floorplan.fences.map((_, fence) => `block${fence} block${fence}/* + REGION fence${fence}`),
      ...guides.map((_, guide) => `near${guide} near${guide}/* + REGION guide${guide}`),
    ]),
    "END DESIGN\n",
  ];
  return { lef: toyLef(features), def: def.flat().join("\n") };
}

function rowLines({ rows, sites }: ToyFloorplan, features: Features): string[] {
  const line = (name: string, site: string, row: number) =>
    `ROW ${name}${row} ${site} ${xOf(0)} ${yOf(row)} ${row % 2 ? "FS" : "N"} DO ${sites} BY 1 STEP ${SITE_WIDTH} 0 ;`;
  return Array.from({ length: rows }, (_, row) => {
    if (!features.has("sites")) return line("row", "core", row);
    const tall = row % 4 === 0 && row + 1 < rows ? [line("tall", "twin", row)] : [];
    return [line("row", isHighVoltage(row) ? "highv" : "core", row), ...tall];
  }).flat();
}

function placeText({ master, row, site }: ToyCell, { placement, features }: LefDefSettings, random: Random): string {
  const [x, y] = [xOf(site), yOf(row)];
  const halo = `${HALO.sites * SITE_WIDTH} ${HALO.rows * ROW_HEIGHT}`;
  if (master === MACRO)
    return features.has("halos") ? `PLACED ( ${x} ${y} ) N + HALO ${halo} ${halo}` : `FIXED ( ${x} ${y} ) N`;
  if (master === TAP) return `PLACED ( ${x} ${y} ) N`;
  if (placement === "none") return "UNPLACED";
  const shift = () => Math.round(2 * ROW_HEIGHT * (random.fraction() - random.fraction()));
  return placement === "rough"
    ? `PLACED ( ${x + shift()} ${y + shift()} ) N`
    : `PLACED ( ${x} ${y} ) ${row % 2 ? "FS" : "N"}`;
}
