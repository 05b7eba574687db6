import type { ClientResponse, hc } from "hono/client";
import type { SuccessStatusCode } from "hono/utils/http-status";
import type { App, ProblemBody } from "tagger";
import { wordingOf } from "./wording.ts";

/** An error response. Status 0 means that no response came. The message is written for users. */
export class ApiError extends Error {
  readonly status: number;
  readonly problem: Partial<ProblemBody>;

  constructor(status: number, problem: Partial<ProblemBody> = {}) {
    super(wordingOf(status, problem));
    this.status = status;
    this.problem = problem;
  }
}

export const isStatus = (error: unknown, status: number): boolean =>
  error instanceof ApiError && error.status === status;

export const hasCode = (error: unknown, code: string): boolean =>
  error instanceof ApiError && error.problem.code === code;

/**
 * A login page of a proxy or a hotel's network has status 200 too, and must not pass for a save.
 */
const isForeignPage = ({ headers }: Response) =>
  headers.get("Content-Type")?.startsWith("text/html") && !headers.has("Content-Disposition");

/** Like `fetch`, but anything other than a success is thrown as an ApiError. */
export const fetchOrThrow: typeof fetch = async (input, init) => {
  const response = await fetch(input, init).catch(() => {
    throw new ApiError(0);
  });
  if (response.ok && !isForeignPage(response)) return response;
  throw new ApiError(response.status, await response.json().catch(() => undefined));
};

/** The body that a route promises for its successes. */
type BodyOf<Sent> =
  Sent extends ClientResponse<infer Body, SuccessStatusCode, "json"> ? Body : never;

/** Every path, parameter and answer is typed from the server's routes. */
export type Api = ReturnType<typeof hc<App>>;

/** The type of the body that a call of the client returns on success. */
export type Answer<Call extends (...args: never[]) => unknown> = BodyOf<Awaited<ReturnType<Call>>>;

export const bodyOf = async <Sent extends { json: () => Promise<unknown> }>(
  answer: Promise<Sent>,
): Promise<BodyOf<Sent>> =>
  // The cast is safe because `fetchOrThrow` has thrown for every failure.
  (await answer).json().catch(() => {
    throw new ApiError(0);
  }) as Promise<BodyOf<Sent>>;
