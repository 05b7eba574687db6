import autocannon from "autocannon";

/** A GET unless it names a method. Its headers replace those of its target. */
export type Request = {
  method?: "POST" | "PATCH" | "DELETE";
  path: string;
  body?: string;
  headers?: Record<string, string>;
};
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

export const headersOf = (
  { body, headers }: Request,
  ofTarget: Target["headers"],
): Record<string, string> => ({
  ...(headers ?? ofTarget),
  ...(body !== undefined && { "Content-Type": "application/json" }),
});

const MIN_REQUESTS = 200;

/** For a time, for an amount of requests, or until each has been sent `once`. */
type Extent = { seconds?: number; amount?: number; once?: boolean; mayFail?: boolean };

/** Keeps so many requests open. A failure ends the run unless `mayFail`. */
export const load = (
  { url, headers }: Target,
  work: Work,
  connections: number,
  { seconds, once, amount = once ? work.length - (work.length % connections) : 0, mayFail }: Extent,
): Promise<Sample> =>
  new Promise((resolve, reject) => {
    // autocannon's own histogram is in whole milliseconds.
    const times: number[] = [];
    let clients = 0;
    const options: autocannon.Options = {
      url,
      // Each connection starts elsewhere in the work. In step, they would share their queries.
      setupClient(client) {
        const start = Math.floor((work.length * clients++) / connections);
        // Preparing all of a long work for each connection would take as long as a round.
        const length = once
          ? amount / connections
          : Math.max(Math.ceil(work.length / connections), MIN_REQUESTS);
        const own = [...work.slice(start), ...work.slice(0, start)].slice(0, length);
        client.setRequests(own.map((one) => ({ ...one, headers: headersOf(one, headers) })));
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
      const rate = (times.length * 1000) / (ended - started);
      const mean = times.reduce((sum, time) => sum + time) / times.length;
      resolve({ rate, mean, p50: median(times), p99: percentile(times, 0.99), failed });
    }).on("response", (_client, _status, _bytes, time) => {
      times.push(time);
      ended = performance.now();
    });
    const started = performance.now();
    let ended = started;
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
