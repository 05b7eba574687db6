import autocannon from "autocannon";

/** A POST if it has a body. */
export type Request = { path: string; body?: string };
export type Work = Request[];
export type Target = { url: string; headers: Record<string, string> };
export type Sample = { rate: number; mean: number; p50: number; p99: number; failed: number };
export type Pace = { rounds: number; seconds: number };
type Run = (seconds: number) => Promise<Sample>;

const percentile = (values: number[], fraction: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * fraction)] ?? Number.NaN;

export const median = (values: number[]): number => percentile(values, 0.5);

export const middle = (samples: Sample[], field: keyof Sample): number =>
  median(samples.map((sample) => sample[field]));

/** One ratio for each round. */
export const ratios = (over: Sample[], under: Sample[], field: keyof Sample): number[] =>
  over.map((sample, round) => sample[field] / (under[round]?.[field] ?? Number.NaN));

/** Keeps so many requests open, for a time or an amount. A failure ends the run unless `mayFail`. */
export const load = (
  { url, headers }: Target,
  work: Work,
  connections: number,
  { seconds, amount, mayFail }: { seconds?: number; amount?: number; mayFail?: boolean },
): Promise<Sample> =>
  new Promise((resolve, reject) => {
    // autocannon's own histogram is in whole milliseconds.
    const times: number[] = [];
    let clients = 0;
    const options: autocannon.Options = {
      url,
      headers: { ...headers, "Content-Type": "application/json" },
      // Each connection starts elsewhere in the work. In step, they would share their queries.
      setupClient(client) {
        const start = Math.floor((work.length * clients++) / connections);
        const turned = [...work.slice(start), ...work.slice(0, start)];
        client.setRequests(turned.map((one) => ({ ...one, method: one.body ? "POST" : "GET" })));
      },
      connections,
      ...(amount ? { amount } : { duration: seconds }),
      timeout: 60,
      sampleInt: 50,
    };
    autocannon(options, (error, { non2xx, errors }) => {
      const failed = non2xx + errors;
      if (error || (failed > 0 && !mayFail) || times.length === 0) {
        return reject(
          error ?? new Error(`${work[0]?.path}: ${failed} failed, ${times.length} answered`),
        );
      }
      const rate = (times.length * 1000) / (performance.now() - started);
      const mean = times.reduce((sum, time) => sum + time) / times.length;
      resolve({ rate, mean, p50: median(times), p99: percentile(times, 0.99), failed });
    }).on("response", (_client, _status, _bytes, time) => times.push(time));
    const started = performance.now();
  });

/** One connection that makes whole passes over the work, for about a quarter of a round's time. */
export const alone = async (target: Target, work: Work, mayFail = false): Promise<Run> => {
  let { mean } = await load(target, work, 1, { amount: work.length });
  return async (seconds) => {
    const amount = work.length * Math.ceil((seconds * 250) / mean / work.length);
    const sample = await load(target, work, 1, { amount, mayFail });
    mean = sample.mean;
    return sample;
  };
};

/** Runs the contenders in turn, round after round, and gives each one's samples. */
export const inTurns = async <Name extends string>(
  { rounds, seconds, warmUp = 0 }: Pace & { warmUp?: number },
  contenders: Record<Name, Run>,
): Promise<Record<Name, Sample[]>> => {
  const runs = Object.entries<Run>(contenders).map(([name, run]) => {
    const samples: Sample[] = [];
    return { name, run, samples };
  });
  // The first round only warms up.
  for (let round = 0; round <= rounds; round += 1) {
    for (const { run, samples } of round % 2 ? runs : runs.toReversed()) {
      const sample = await run(round === 0 ? Math.max(seconds, warmUp) : seconds);
      if (round > 0) samples.push(sample);
    }
  }
  // `fromEntries` forgets the names.
  return Object.fromEntries(runs.map(({ name, samples }) => [name, samples])) as Record<
    Name,
    Sample[]
  >;
};
