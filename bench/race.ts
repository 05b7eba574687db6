// A race sends the same requests to two servers in turn, on 16 connections.
import { deepEqual, notDeepEqual } from "node:assert/strict";
import { answerTo, type Contender } from "./contenders.ts";
import {
  interleaved,
  load,
  medianOf,
  ratios,
  type Sample,
  type Timing,
  type Work,
} from "./load.ts";
import { atLeast, number, spread, table } from "./report.ts";

const CONNECTIONS = 16;
/** The JIT compiler needs a few thousand requests before a server reaches its full speed. */
const WARM_UP_SECONDS = 4;

export type Race = {
  title: string;
  /**
   * Requests that can be sent only once, such as deletes, come from a function. It makes enough of
   * them for about `seconds`.
   */
  work: Work | ((seconds: number) => Promise<Work>);
  /** The least ratio of the first contender's rate to the second's that meets the goal. */
  target?: number;
};

export const summary = (samples: Sample[]): string =>
  `${number(medianOf(samples, "rate"))} (${number(medianOf(samples, "p50"))}; ${number(medianOf(samples, "p99"))})`;

const checkAgreement = async (one: Contender, other: Contender, work: Work) => {
  for (const request of work.filter(({ method }) => !method).slice(0, 10)) {
    const read = async (contender: Contender) => {
      const answer = await answerTo<{ items?: unknown }>(contender, request);
      return answer.items ?? answer;
    };
    const found = await read(one);
    notDeepEqual(found, [], `${request.path} finds nothing`);
    deepEqual(await read(other), found, `The contenders disagree on ${request.path}`);
  }
};

export const runRaces = async (
  heading: string,
  contenders: Record<string, Contender>,
  races: Race[],
  timing: Timing,
): Promise<void> => {
  const [names, [one, other]] = [Object.keys(contenders), Object.values(contenders)];
  if (!one || !other) throw new Error("A race needs two contenders.");
  const row = table(
    `${heading}: requests a second (p50; p99 in ms)`,
    ...["Work", ...names, "Ratio", "Target", "Peak MB of each"],
  );
  for (const { title, work, target } of races) {
    if (Array.isArray(work)) await checkAgreement(one, other, work);
    const run = (contender: Contender) => async (seconds: number) =>
      Array.isArray(work)
        ? load(contender, work, CONNECTIONS, { seconds })
        : load(contender, await work(seconds), CONNECTIONS, { once: true });
    const { first, second } = await interleaved(
      { ...timing, warmUp: WARM_UP_SECONDS },
      { first: run(one), second: run(other) },
    );
    const each = ratios(first, second, "rate");
    row(
      title,
      summary(first),
      summary(second),
      ...(target ? [atLeast(each, target), `≥ ${target}`] : [spread(each), "none"]),
      [one, other].map((contender) => number(contender.peakMegabytes())).join(", "),
    );
  }
};
