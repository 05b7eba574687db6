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
export type Timing = { rounds: number; seconds: number };
type Run = (seconds: number) => Promise<Sample>;

const percentile = (values: number[], fraction: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * fraction)] ?? Number.NaN;

export const median = (values: number[]): number => percentile(values, 0.5);

export const medianOf = (samples: Sample[], field: keyof Sample): number =>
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

/**
 * How long a load runs: for `seconds`, for an `amount` of requests, or until each was sent `once`.
 */
type Extent = { seconds?: number; amount?: number; once?: boolean; mayFail?: boolean };

/** Sends the work over `connections` connections. Rejects if a request failed, unless `mayFail`. */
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
      // Each connection starts at another place in the work. Otherwise they would send the same
      // request at the same time, and Tagger could answer them all with one query.
      setupClient(client) {
        const start = Math.floor((work.length * clients++) / connections);
        // Each connection gets only a part of a long work. Preparing all of it would take a whole
        // round.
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

/**
 * Returns a run that sends the whole work over one connection, as often as fits into about a
 * quarter of a round.
 */
export const onOneConnection = async (
  target: Target,
  work: Work,
  mayFail = false,
): Promise<Run> => {
  let { mean } = await load(target, work, 1, { amount: work.length });
  return async (seconds) => {
    const amount = work.length * Math.ceil((seconds * 250) / mean / work.length);
    const sample = await load(target, work, 1, { amount, mayFail });
    mean = sample.mean;
    return sample;
  };
};

/** Runs the contenders in turn, round after round, and gives each one's samples. */
export const interleaved = async <Name extends string>(
  { rounds, seconds, warmUp = 0 }: Timing & { warmUp?: number },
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
