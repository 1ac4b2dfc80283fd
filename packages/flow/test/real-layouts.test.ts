import { evaluate, legalize, optimize, place, route } from "@cellroute/flow";
import { describe, expect, test } from "vitest";
import { openCase } from "./open-case.js";
import { openDef, QUICK, read, write } from "./workspace.js";

const same = (text: string) => text;
const messagesOf = ({ warnings }) =>
  warnings.filter(({ code }) => code !== "left-illegal").map(({ message }) => message);
const OUT = { ...QUICK, output: "out.def" };
const GUIDES = { ...QUICK, output: "out.guide" };
const MOVERS = {
  optimize: (design) => optimize(design, OUT),
  place: (design) => place(design, OUT),
  "place --from detail": (design) => place(design, { ...OUT, from: "detail" }),
};

const SUPPLY_WIRING = "w1 ( 0 2000 ) ( 12000 2000 ) NEW w1 ( 0 6000 ) ( 12000 6000 )";
const withNet = (net: string) => (def: string) => def.replace(/- VDD .*/, net);

describe.each(Object.entries(MOVERS))("%s", (_, run) => {
  test.each([
    ["special-wired-cell", ["- g2 GATE + PLACED ( 20000 8000 ) N ;"]],
    ["filler-blockage", ["- g1 GATE + PLACED ( 0 0 ) N ;", "- f1 FILL4 + PLACED ( 11200 6000 ) FS ;"]],
    ["own-blockage", ["- m1 RAM + PLACED ( 8000 4000 ) N ;"]],
    ["pad-and-endcap-moved", ["- p IOP + PLACED ( -8000 9000 ) N ;", "- e CAP + PLACED ( 0 0 ) N ;"]],
    ["tap-named-filler", ["COMPONENTS 2 ;", "- t1 TAP_WITH_FILLER + PLACED ( 11200 6000 ) FS ;"]],
  ])("leaves the tied cells of %s", async (name, lines) => {
    expect((await run(await openCase(name))).metrics.valid).toBe(true);
    for (const line of lines) expect(read("out.def")).toContain(line);
  });

  test.each(["FIXED", "COVER", "ROUTED"])("keeps the %s wiring of a supply net, and moves its cell", async (status) => {
    const net = `- VDD ( * VDD ) + ${status} ${SUPPLY_WIRING} + USE POWER ;`;
    const { metrics } = await run(await openCase("fixed-supply-wiring", withNet(net)));
    expect(metrics).toMatchObject({ valid: true, moved: 1, netsUnrouted: 0 });
    expect(read("out.def")).toContain(net);
  });

  test.each([
    "- MUSTJOIN ( g1 A ) + ROUTED w1 ( 100 1000 ) ( 100 1500 ) ;",
    "- tie ( g1 A ) + USE POWER + ROUTED w1 ( 100 1000 ) ( 100 2000 ) ;",
    "- signal ( g1 A ) + FIXED w1 ( 100 1000 ) ( 100 1500 ) ;",
  ])("leaves a cell and its wiring on %s", async (net) => {
    expect((await run(await openCase("fixed-supply-wiring", withNet(net)))).metrics.moved).toBe(0);
    expect(read("out.def")).toBe(read("toy.def"));
  });
});

test("a pattern on a special signal net ties its cells, and a special net with no wiring ties none", async () => {
  const movedWith = async (change) =>
    (await optimize(await openCase("special-wired-cell", change), QUICK)).metrics.moved;
  expect(await movedWith((def) => def.replace("( g1 O ) ( g2 I )", "( g* I )"))).toBe(0);
  expect(await movedWith((def) => def.replace(/\+ FIXED w1 200 .*/, ";"))).toBe(1);
});

test("the judge names a tied cell that has moved, or is off its sites", async () => {
  const design = await openCase("special-wired-cell");
  write({ "moved.def": read("toy.def").replace("( 20000 8000 )", "( 18000 8000 )") });
  const faultsOf = async (...given) => (await evaluate(...given)).verdict.faults.map(({ message }) => message);
  expect(await faultsOf(design, { solution: "moved.def" })).toEqual([
    "cell g2 at ( 18000 8000 ) is tied to its place, and has moved",
  ]);
  write({ "off.def": read("toy.def").replace("( 20000 8000 )", "( 20010 8000 )") });
  expect(await faultsOf(await openDef("off.def"))).toEqual(["cell g2 at ( 20010 8000 ) is not on a site"]);
});

test("the routed wiring of a supply net takes capacity, as fixed wiring does", async () => {
  const obstaclesWith = async (status) => {
    const design = await openCase("fixed-supply-wiring", withNet(`- VDD + ${status} ${SUPPLY_WIRING} + USE POWER ;`));
    return (await design.read()).layout.metal.obstacles;
  };
  const fixed = await obstaclesWith("FIXED");
  expect([fixed.layer.length, await obstaclesWith("ROUTED")]).toEqual([2, fixed]);
});

test.each([
  ["one pin", same],
  ["both pins", (def) => def.replace("( g1 Z )", "( g1 Z ) ( g1 Z2 )")],
])("a net that lists %s of a MUSTJOIN pair reaches both", async (_, change) => {
  const design = await openCase("mustjoin-pin", change);
  await route(design, GUIDES);
  expect(read("out.guide")).toContain("0 0 3000 3000 w1");
  expect((await design.read()).netlist.pinCell.length).toBe(3);
});

test("a net that SPECIALNETS calls a supply is not routed", async () => {
  await route(await openCase("supply-use-in-specialnets"), GUIDES);
  expect(read("out.guide")).not.toContain("w1");
});

test("a special I/O pin is not on the regular net of its name", async () => {
  const change = (def) => def.replace("+ NET z", "+ NET z + SPECIAL").replace("( PIN out ) ", "");
  const { netlist } = await (await openCase("mustjoin-pin", change)).read();
  expect([...netlist.pinCell]).toEqual([0, 0]);
});

test.each([
  ["supply-net-on-signal-pins", '"high": a supply net joins signal pins, and is left unrouted'],
  ["cell-outside-die", '"g1": a component lies outside the die'],
  ["fixed-cells-overlap", '"g1" and "g2": two components that cannot move overlap'],
  ["pin-with-no-metal", '"a": an I/O pin has no shape on a routing layer'],
  ["repeated-pin-name", '"VP": a pin is listed again, and taken for another port of it'],
  ["no-rows", "there is no ROW, so the rows are taken from where the cells stand"],
])("%s gets one warning", async (name, message) => {
  expect(messagesOf(await route(await openCase(name), QUICK))).toEqual([message]);
});

test("place warns of an I/O pin that has no place", async () => {
  const design = await openCase("fixed-supply-wiring", (def) => def.replace(" + FIXED ( 11900 7100 ) N", ""));
  expect((await place(design, QUICK)).warnings).toMatchObject([
    { code: "unplaced-pins", message: expect.stringContaining(`"in"`) },
  ]);
});

test("a pin that is listed twice has both ports, but cannot be on two nets", async () => {
  const { layout, names } = await (await openCase("repeated-pin-name")).read();
  const pin = names.libraryPins.indexOf("VP");
  expect([names.cells.length, layout.pins.metal.start[pin + 1] - layout.pins.metal.start[pin]]).toEqual([4, 2]);
  const twoNets = await openCase("repeated-pin-name", (def) => def.replace("+ NET VP", "+ NET VQ"));
  await expect(twoNets.read()).rejects.toThrow('toy.def:18: pin "VP" is defined twice, on different nets');
});

test("with no ROW, cells keep to the rows that they stand in", async () => {
  const design = await openCase("no-rows");
  expect((await design.read()).layout.rows).toMatchObject([
    { left: 0, bottom: 0, step: 400, sites: 20, orientation: 0 },
    { left: 0, bottom: 4000, step: 400, sites: 20, orientation: 2 },
  ]);
  const { metrics, verdict } = await optimize(design, QUICK);
  expect([metrics.valid, verdict.hpwl < 19_200]).toEqual([true, true]);
  const scattered = await openCase("no-rows", (def) => def.replace("( 1600 0 )", "( 1600 130 )"));
  await expect(legalize(scattered)).rejects.toThrow("the design has no rows");
});

test("a rule may close with END alone, and a statement may follow a semicolon at once", async () => {
  const plain = await (await openCase("rule-bare-end")).read();
  const joinedUp = (text) => text.replaceAll(/ ;\s+(?=[A-Z]{3}|- )/g, ";");
  const joined = await (await openCase("rule-bare-end", joinedUp, joinedUp)).read();
  expect(read("toy.lef")).toContain("ROUTING;DIRECTION");
  expect([joined.netlist, joined.layout, joined.initial]).toEqual([plain.netlist, plain.layout, plain.initial]);
});
