import autocannon from "autocannon";

export type Work = { path: string; bodies?: string[] };
export type Target = { url: string; headers: Record<string, string> };
export type Sample = { rate: number; p50: number; p99: number };

const percentile = (values: number[], fraction: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * fraction)] ?? Number.NaN;

const median = (values: number[]): number => percentile(values, 0.5);

/** Keeps so many requests open for so long. Any answer but a success fails the run. */
export const load = (
  { url, headers }: Target,
  { path, bodies }: Work,
  connections: number,
  seconds: number,
): Promise<Sample> =>
  new Promise((resolve, reject) => {
    // autocannon's own histogram is in whole milliseconds.
    const times: number[] = [];
    const started = performance.now();
    const options: autocannon.Options = {
      url: url + path,
      headers: { ...headers, "Content-Type": "application/json" },
      requests: bodies?.map((body) => ({ method: "POST", path, body })) ?? [{ path }],
      connections,
      duration: seconds,
      timeout: 60,
      sampleInt: 100,
    };
    autocannon(options, (error, { non2xx, errors }) => {
      if (error || non2xx + errors > 0 || times.length === 0) {
        return reject(
          error ?? new Error(`${path}: ${non2xx + errors} failed, ${times.length} answered`),
        );
      }
      const rate = (times.length * 1000) / (performance.now() - started);
      resolve({ rate, p50: median(times), p99: percentile(times, 0.99) });
    }).on("response", (_client, _status, _bytes, time) => times.push(time));
  });

/** Runs the contenders in turn, round after round, and gives each one's medians. */
export const inTurns = async <Name extends string>(
  rounds: number,
  contenders: Record<Name, () => Promise<Sample>>,
): Promise<Record<Name, Sample>> => {
  const runs = Object.entries<() => Promise<Sample>>(contenders).map(([name, run]) => {
    const samples: Sample[] = [];
    return { name, run, samples };
  });
  // The first round only warms up.
  for (let round = 0; round <= rounds; round += 1) {
    for (const { run, samples } of round % 2 ? runs : runs.toReversed()) {
      const sample = await run();
      if (round > 0) samples.push(sample);
    }
  }
  const entries = runs.map(({ name, samples }) => {
    const middle = (field: keyof Sample) => median(samples.map((sample) => sample[field]));
    return [name, { rate: middle("rate"), p50: middle("p50"), p99: middle("p99") }];
  });
  return Object.fromEntries(entries);
};
