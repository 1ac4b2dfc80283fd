export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The seconds are of CPU time. */
export async function timed<Result>(work: () => Result | Promise<Result>) {
  const start = cpuSeconds();
  return { result: await work(), seconds: cpuSeconds() - start };
}
