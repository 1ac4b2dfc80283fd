// What the commands print, and their exit codes.
import { expect, test } from "vitest";
import { smallCase } from "./cli.js";
import { InProcess } from "./in-process.js";
import { DESIGN, globalCase, withLayout } from "./layouts.js";

const QUICK = "--effort 1 --threads 1";

/** Both pins take a gGrid that has no supply, and neither may move. */
const hopelessCase = smallCase().replace("M1 1 H 2", "M1 1 H 0").replace("Movable", "Fixed");

test("optimize prints plain progress away from a terminal, and nothing under --quiet", async () => {
  const box = await InProcess.withCase();
  const { stdout, stderr } = await box.start("optimize case.txt -o out --time 1 --threads 1").outcome;
  expect(stderr).toMatch(/^( *\d+% {2}length [\d,]+ {2}0:0\d left {2}[ -~]+\n)+$/);
  expect(stdout).toMatch(/^valid +yes\n.*^wrote +out after/ms);
  expect(await box.run("optimize case.txt -o out --effort 1 --quiet")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("optimize writes its best, names what is left, and exits 1, when it cannot repair", async () => {
  const box = new InProcess();
  const { status, stderr } = await box.run("optimize - -o out", hopelessCase);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^overflow: /m) });
  expect(box.read("out")).toMatch(/^NumMovedCellInst 0/);
});

test("optimize writes nothing for a malformed case", async () => {
  const box = new InProcess();
  const { status, stderr } = await box.run("optimize - -o out", smallCase().slice(0, 200));
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: expect.stringMatching(/^cellroute: standard input:\d+: /),
  });
  expect(box.list()).toEqual([]);
});

test("optimize says which fillers and wiring it removed", async () => {
  const box = await withLayout("--cells 120 --fillers");
  box.write("toy.def", box.read("toy.def").replace(/^( {2}- n\d.*\)) ;/m, "$1 + ROUTED M2 ( 100 100 ) ( * 900 ) ;"));
  const { status, stdout } = await box.run(`optimize ${DESIGN} -o out.def --guide out.guide ${QUICK}`);
  const [before, after] = ["toy.def", "out.def"].map((name) => box.read(name).split(" FILL ").length);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^legal +yes\nHPWL +[\d,]+ µm -> [\d,]+ µm \(-/);
  expect(stdout).toMatch(/^wire +.* µm \(-.*, estimated after detailed routing\nvias +.*\non gcells +.* vias$/m);
  expect(stdout).toMatch(new RegExp(`^fillers +${before - after} were in the way`, "m"));
  expect(stdout).toMatch(/^wiring +that of 1 net.*\nwrote +out.def and out.guide after/m);
});

test.each(["route", "optimize"])(
  "%s names hotspots with their nets and exits 1, even under --quiet",
  async (command) => {
    const box = await withLayout();
    expect(await box.run(`${command} ${DESIGN} -o out --layers M2:M3 --reserve 0.95 ${QUICK} --quiet`)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^overflow: hotspot .* with nets \w/),
    });
  },
);

test.each([
  [
    `place ${DESIGN} --to global`,
    0,
    /^legal +not yet: go on with --from legalize\n.*^global +converged.*^routability +auto/ms,
  ],
  [`legalize ${DESIGN}`, 0, /^legal +yes\n.*^moved +\d+ cells, by .* at most/ms],
  [`legalize ${DESIGN} --max-displacement 0.1`, 1, /^legal +no: too-far/],
  [`route ${DESIGN}`, 0, /^layer +length +vias up.*^routes +[\d,]+ µm of wire.*^overflow +0$/ms],
  ["route case.gr", 0, /^routes +8 steps of wire, 4 vias.*^length +12, with a via as one step/ms],
  ["route case.txt --router ./mine.mjs", 0, /^router +mine, from \.\/mine.mjs\nvalid +yes.*^routes +2 steps/ms],
])("`%s` exits %i, with its summary", async (args, status, summary) => {
  const box = await withLayout("--cells 120 --placement rough");
  box.write("case.gr", globalCase(2));
  box.write("case.txt", smallCase());
  box.write("mine.mjs", "export const gridRouter = { name: 'mine', route: (design) => design.initial };");
  expect(await box.run(`${args} -o out ${QUICK}`)).toMatchObject({ status, stdout: expect.stringMatching(summary) });
});

test("the learning commands sum up", async () => {
  const box = await withLayout("--cells 250");
  box.write("all", "*\n");
  const cut = "--layers 2:3 --layer-adjustment 0.75 --threads 1";
  const sweep = "--designs 2 --cells 100 --utilizations 0.7 --layer-counts 3 --layer-adjustments 0,0.8 --threads 1";
  const summaries = [
    [`relieve ${DESIGN} -o out.def ${cut} --keep all`, /^tried +0 moves at [1-9]\d* predicted hotspots/],
    [`predict ${DESIGN} -o prediction ${cut}`, /^wire +[\d,]+ µm\nglobal-route overflow.*^will route +no/ms],
    [`features ${DESIGN} -o features`, /^design +250 cells.*^labels +none/ms],
    [`dataset -o data ${sweep}`, /^samples +4 made, 0 there already\n/],
    [
      "train data data -o model.json",
      /4 samples of 2 designs.*model +RUDY +majority.*global-route overflow.*hotspot, recall.*hotspot, false positives/s,
    ],
  ] as const;
  for (const [args, summary] of summaries)
    expect(await box.run(args), args).toMatchObject({ status: 0, stdout: expect.stringMatching(summary) });
});

test("a flag's two names fill one value", async () => {
  const box = await withLayout();
  const capacities = async (flags: string) =>
    (await box.json(`route ${DESIGN} -o out ${QUICK} ${flags}`)).layers.map(
      ({ capacity }: { capacity: number }) => capacity,
    );
  const mixed = await capacities("--reserve M3=0.2 --layer-adjustment 0.5");
  expect(mixed).toEqual(await capacities("--layer-adjustment M3=0.2,0.5"));
  expect(mixed).not.toEqual(await capacities("--reserve 0.5"));
});
