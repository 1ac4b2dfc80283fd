import { evaluate, legalize, optimize, place, relieve, route } from "@cellroute/flow";
import { describe, expect, test } from "vitest";
import { openCase } from "./open-case.js";
import { QUICK, read } from "./workspace.js";

const OUT = { ...QUICK, output: "out.def" };

function placeOf(name: string) {
  const [, x, y, orientation] = read("out.def").match(
    new RegExp(`- ${name} \\S+ \\+ PLACED \\( (\\d+) (\\d+) \\) (\\w+)`),
  );
  return { x: Number(x), y: Number(y), orientation };
}

const movedTo = (name: string, where: string) => (def: string) =>
  def.replace(new RegExp(`(- ${name} \\S+ \\+ PLACED) \\( \\d+ \\d+ \\) \\w+`), `$1 ${where}`);

const MOVERS = {
  optimize: (design) => optimize(design, OUT),
  place: (design) => place(design, OUT),
  "place --from detail": (design) => place(design, { ...OUT, from: "detail" }),
};

describe.each(Object.entries(MOVERS))("%s", (_, run) => {
  test.each([
    ["row-of-other-site", "g2", ({ y }) => y === 16000],
    ["site-symmetry", "g1", ({ orientation }) => ["N", "FS"].includes(orientation)],
    ["partial-blockage", "g1", ({ x, y }) => x <= 5200 || y <= 2000],
    ["guide-region", "g1", ({ x, y }) => x <= 3200 && y <= 2000],
    ["two-rect-fence", "g1", ({ x }) => x <= 3200 || x >= 4000],
    ["pin-under-strap", "g1", ({ x }) => x <= 4000 || x >= 12400],
    ["under-stripe", "g1", ({ x }) => x <= 10400],
    ["edge-spacing", "g2", ({ x, y }) => x >= 2400 || y > 0],
    ["one-site-gap", "g2", ({ x }) => x !== 2000],
  ])("keeps the rule of %s", async (name, cell, isAllowed) => {
    const { metrics, verdict } = await run(await openCase(name));
    expect(placeOf(cell)).toSatisfy(isAllowed);
    expect([metrics.valid, verdict.advisories]).toEqual([true, []]);
  });

  test("keeps cells out of the halo of a macro that is not fixed", async () => {
    expect((await run(await openCase("halo-of-placed-macro"))).metrics.valid).toBe(true);
    const [macro, cell] = [placeOf("m"), placeOf("g1")];
    expect(cell.x - macro.x).not.toBeOneOf([8000, 8400, 11600]);
  });
});

test.each([
  ["row-pattern", "t1", { x: 800, y: 4000, orientation: "N" }],
  ["overlap-outline", "g1", { x: 10000, y: 8000, orientation: "N" }],
  ["edge-spacing", "g2", { x: 2400, y: 0, orientation: "N" }],
  ["one-site-gap", "g2", { x: 1600, y: 0, orientation: "N" }],
])("legalization of %s", async (name, cell, expected) => {
  expect((await legalize(await openCase(name), OUT)).metrics.valid).toBe(true);
  expect(placeOf(cell)).toEqual(expected);
});

test("a cell whose rails fit none of its own rows is refused, and stands on one that they fit", async () => {
  await expect(legalize(await openCase("double-row-rails"), OUT)).rejects.toMatchObject({
    code: "does-not-fit",
    message: expect.stringContaining("no free row suits"),
  });
  await legalize(await openCase("double-row-rails", (def) => def.replace("twin 0 4000 N", "twin 0 2000 FS")), OUT);
  expect(placeOf("g1")).toMatchObject({ x: 0, y: 2000 });
});

test("with no row of its own, a cell of a row pattern needs rows in that order", async () => {
  const withoutOwnRows = (def: string) => def.replace(/ROW r[456] .*\n/g, "");
  expect((await evaluate(await openCase("row-pattern", withoutOwnRows))).metrics.faults).toEqual(["off-row"]);
});

test.each([
  ["row-of-other-site", movedTo("g2", "( 2400 0 ) N"), "off-row", "rows of site highv"],
  ["row-pattern", undefined, "off-row", "rows of site wideslot"],
  ["double-row-rails", undefined, "orientation", "power rails"],
  ["double-row-rails", movedTo("g1", "( 0 4000 ) FS"), "orientation", "power rails"],
  ["site-symmetry", movedTo("g1", "( 2400 0 ) FN"), "orientation", "site has no SYMMETRY Y"],
  ["halo-of-placed-macro", movedTo("g1", "( 8000 0 ) N"), "blockage", "in the halo of m"],
  ["overlap-outline", movedTo("g1", "( 7600 8000 ) N"), "overlap", "overlaps m"],
  ["pin-under-strap", movedTo("g1", "( 8800 0 ) N"), "pin-short", "pin I on or too near fixed metal on w1"],
  ["pin-under-strap", movedTo("g1", "( 4400 0 ) N"), "pin-short", "pin O"],
  ["edge-spacing", movedTo("g2", "( 2000 0 ) N"), "edge-spacing", "is 400 from g1"],
  ["one-site-gap", movedTo("g2", "( 2000 0 ) N"), "one-site-gap", "one site from g1"],
])("evaluate finds the fault of %s", async (name, change, kind, reason) => {
  const { metrics } = await evaluate(await openCase(name, change));
  expect(metrics.faultDetails).toEqual([{ kind, message: expect.stringContaining(reason) }]);
});

test.each([
  ["partial-blockage", "( 11200 6000 ) FS", "on a partial blockage"],
  ["guide-region", "( 11200 6000 ) FS", "not within its guide region"],
  ["two-rect-fence", "( 3600 0 ) N", "across two rectangles"],
  ["under-stripe", "( 11200 6000 ) FS", "under a special wire on w2"],
])("evaluate passes %s, with a warning", async (name, where, reason) => {
  const { metrics, warnings } = await evaluate(await openCase(name, movedTo("g1", where)));
  expect(metrics.valid).toBe(true);
  expect(warnings).toContainEqual({ code: "advisory", message: expect.stringContaining(reason) });
});

test.each([
  ["EXCEPTABUTTED 0.8", 1600, true],
  ["EXCEPTABUTTED 0.8", 2000, false],
  ["EXACT 0.8", 2000, true],
  ["EXACT 0.8", 2400, false],
  ["SOFT 0.8", 1600, true],
])("with the edge spacing %s, a cell at %i is legal: %s", async (rule, x, isLegal) => {
  const open = () =>
    openCase("edge-spacing", movedTo("g2", `( ${x} 0 ) N`), (lef) => lef.replace("hot 0.8", `hot ${rule}`));
  expect((await evaluate(await open())).metrics.valid).toBe(isLegal);
  expect((await legalize(await open())).metrics).toMatchObject({ valid: true, moved: Number(!isLegal) });
});

test("a cell of a row pattern with no rows of its own has the rails of that pattern", async () => {
  const withoutOwnRows = (def: string) => def.replace(/ROW r[456] .*\n/g, "");
  await legalize(await openCase("row-pattern", withoutOwnRows), OUT);
  expect(placeOf("t1").y).toBe(4000);
});

test("rows that are given only as a pattern hold the cells of its parts", async () => {
  const patternOnly = (def: string) => def.replace(/ROW r[01236] .*\n/g, "");
  const wide = (lef: string) =>
    lef.replace("SIZE 1.6 BY 10", "SIZE 1.6 BY 6").replace("SITE wideslot ;", "SITE wide ;");
  await legalize(await openCase("row-pattern", patternOnly, wide), OUT);
  expect(placeOf("t1")).toEqual({ x: 800, y: 4000, orientation: "FS" });
});

test.each([
  [4000, 12000],
  [4200, 12200],
])("a row at %i that overlaps the one before keeps its other sites", async (left, x) => {
  const twoRows = (def: string) =>
    movedTo(
      "g2",
      `( ${x + 50} 0 ) N`,
    )(def).replace(
      "DO 60 BY 1 STEP 400 0 ;",
      `DO 11 BY 1 STEP 400 0 ; ROW next slot ${left} 0 N DO 40 BY 1 STEP 400 0 ;`,
    );
  expect((await legalize(await openCase("edge-spacing", twoRows), OUT)).metrics.valid).toBe(true);
  expect(placeOf("g2").x).toBe(x);
});

test.each([
  ["+ RECT w1 ( 6000 0 ) ( 12000 2000 )", ["pin-short"]],
  ["+ ROUTED w1 1900 ( 0 400 ) ( 24000 * ) NEW w1 400 ( 0 4000 ) ( 24000 * )", ["pin-short"]],
  ["+ ROUTED w1 400 ( 0 0 ) ( 24000 * ) NEW w1 400 ( 0 4000 ) ( 24000 * )", []],
])("metal on a row's edge is no rail if it reaches further than the others: %s", async (wiring, faults) => {
  const change = (def: string) => movedTo("g1", "( 8800 0 ) N")(def).replace(/\+ ROUTED .*/, `${wiring} ;`);
  expect((await evaluate(await openCase("pin-under-strap", change))).metrics.faults).toEqual(faults);
});

test.each(Object.entries(MOVERS))("%s leaves the cells of a net that has its wiring in SPECIALNETS", async (_, run) => {
  const wired = (def: string) => def.replace(/- VP .*/, "- a + ROUTED w2 200 ( 1000 2000 ) ( * 11900 ) ;");
  await run(await openCase("pin-under-strap", wired));
  expect(placeOf("g1")).toEqual({ x: 800, y: 0, orientation: "N" });
});

test("a cell with no place is legalized into its guide region", async () => {
  const unplaced = (def: string) =>
    def
      .replace(/(- g1 \S+) \+ PLACED \( \d+ \d+ \) \w+/, "$1")
      .replace("( 0 0 ) ( 4000 4000 )", "( 0 0 ) ( 4000 8000 ) ( 4000 0 ) ( 12000 2000 )");
  expect((await place(await openCase("guide-region", unplaced), OUT)).verdict.advisories).toEqual([]);
});

test("a macro with no SYMMETRY X stays on upright rows", async () => {
  const upright = (lef: string) => lef.replace("SYMMETRY X Y", "SYMMETRY Y");
  const noStripe = (def: string) => def.replace(/\+ ROUTED .*/, ";");
  await optimize(await openCase("under-stripe", noStripe, upright), OUT);
  expect(placeOf("g1").y).toBe(4000);
});

test("an advisory that leaves no room is dropped, with a warning", async () => {
  const everywhere = (def: string) => def.replace("w2 400", "w2 30000").replace("( 11500 8000 )", "( 11500 31000 )");
  const { metrics, warnings } = await place(await openCase("under-stripe", everywhere), OUT);
  expect(metrics.valid).toBe(true);
  expect(warnings).toContainEqual({ code: "advisory", message: expect.stringContaining("(as in the input)") });
});

describe("a fault that the input has", () => {
  const shorted = movedTo("g1", "( 8800 0 ) N");
  const noWayOut = (def: string) => shorted(def).replace("w1 6000", "w1 60000");
  const steps = {
    optimize,
    relieve,
    "place --from detail": (design, options) => place(design, { ...options, from: "detail" }),
  };

  test.each(Object.entries(steps))("is repaired by %s", async (_, step) => {
    const { metrics, warnings } = await step(await openCase("pin-under-strap", shorted), OUT);
    expect(metrics.valid).toBe(true);
    expect(warnings).toContainEqual({ code: "legalized-first", message: expect.stringContaining("pin I") });
  });

  test.each(Object.entries(steps))("is reported by %s if it cannot be, and the result is written", async (_, step) => {
    const { metrics, warnings } = await step(await openCase("pin-under-strap", noWayOut), OUT);
    expect(metrics.faults).toContain("pin-short");
    expect(warnings).toContainEqual(expect.objectContaining({ code: "left-illegal" }));
    expect(placeOf("g1").y).toBe(0);
  });

  test("is reported by route", async () => {
    const { warnings } = await route(await openCase("pin-under-strap", shorted), QUICK);
    expect(warnings).toContainEqual({ code: "left-illegal", message: expect.stringContaining("pin I") });
  });
});
