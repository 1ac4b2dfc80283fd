import { basename, resolve } from "node:path";
import { Readable } from "node:stream";
import type * as Reports from "@cellroute/report";
import type { DrawingFlags } from "../drawing-flags.js";
import { OutputFolder } from "../files/folder.js";
import { inputName } from "../files/input.js";
import { type Output, openOutput } from "../files/output.js";
import { ExitCode, printError } from "../terminal/report.js";
import { usageError } from "../usage-error.js";

/** The flags that say how a result was made, for the page's subtitle. */
const SETTINGS = ["method", "router", "placer", "effort", "time", "seed"] as const;

type Flags = DrawingFlags & { readonly [Name in (typeof SETTINGS)[number]]?: string | number };

interface Files {
  /** The design comes first, and gives the page its title. */
  readonly inputs: readonly (string | undefined)[];
  readonly outputs?: readonly (Pick<Output, "name" | "identity"> | undefined)[];
}

type Extras = Pick<Reports.PageOptions, "history" | "figures">;

/** The page and the PNG maps that a command was asked for, if any. */
export class Drawing {
  private readonly page: Output | undefined;
  private readonly folder: OutputFolder | undefined;
  private readonly heading: { title: string; subtitle: string };

  /** Throws at once if either could not be written. */
  constructor(command: string, flags: Flags, { inputs, outputs = [] }: Files) {
    const { report, png } = flags;
    if (png === "" || png === "-") throw usageError("--png has to name a folder");
    this.page = report === undefined ? undefined : openOutput(report, ...inputs);
    if (this.page?.kind === "stdout") throw usageError("the page needs a file of its own, not standard output");
    if (this.page && outputs.some((output) => output?.identity === this.page?.identity)) {
      throw usageError("--report names the same file as another output");
    }
    if (
      png !== undefined &&
      [...outputs, this.page].some((output) => output && resolve(output.name) === resolve(png))
    ) {
      throw usageError("--png needs a folder of its own");
    }
    this.folder = png === undefined ? undefined : new OutputFolder(png, "cellroute-maps", inputs);
    const ranEngine = ["optimize", "route", "place", "relieve"].includes(command);
    const settings = SETTINGS.filter((name) => ranEngine && flags[name] !== undefined).map(
      (name) => `${name} ${flags[name]}`,
    );
    this.heading = { title: basename(inputName(inputs[0] ?? "")), subtitle: [command, ...settings].join(" · ") };
  }

  /** To be called once the result is written and told, so that no failure here can lose it. */
  async draw(
    sceneOf: (reports: typeof Reports) => Reports.Scene | Promise<Reports.Scene>,
    extras: Extras = {},
  ): Promise<void> {
    const { page, folder } = this;
    if (!page && !folder) return;
    try {
      const reports = await import("@cellroute/report");
      const scene = await sceneOf(reports);
      await page?.write(Readable.from([Buffer.from(reports.reportPage(scene, { ...this.heading, ...extras }))]));
      const images = folder ? reports.mapImages(scene) : [];
      await folder?.write(
        images.map(({ file, png }) => ({ name: file, chunks: () => [png()] })),
        { version: 1, maps: images.map(({ file, title }) => ({ file, title })) },
      );
    } catch (error) {
      // Under --json, standard output has its one object already.
      printError(
        `cellroute: the result stands, but drawing it failed: ${error instanceof Error ? error.message : error}`,
        false,
      );
      process.exitCode = ExitCode.Failed;
    }
  }
}
