import { z } from "@hono/zod-openapi";
import type { ErrorRow, ErrorTable, Failure, Fault } from "./error-table.ts";
import { type KitError, kitErrors } from "./kit-errors.ts";
import { oauthError, oauthStatus, speaksOAuth } from "./oauth-error.ts";

export const PROBLEM_TYPE = "application/problem+json";

/** An error as a client gets it (RFC 9457). */
export type ProblemBody = {
  title: string;
  status: number;
  detail: string;
  code: string;
  errors?: Fault[];
};

/** The schema of a problem that may have these further members. */
export const problemSchemaWith = (fields: z.ZodRawShape = {}): z.ZodType =>
  z
    .object({
      title: z.string(),
      status: z.int(),
      detail: z.string().meta({ description: "How to mend the request." }),
      code: z.string().meta({ description: "Stable; branch on this." }),
      errors: z
        .array(z.object({ path: z.string(), message: z.string() }))
        .optional()
        .meta({ description: "Every fault of an invalid request." }),
      ...fields,
    })
    .openapi("Problem", { description: "An error, as in RFC 9457." });

/** An error on its way to becoming an answer. */
export class Problem extends Error {
  readonly error: Failure;
  readonly row: ErrorRow<Failure>;
  /** The service that failed. */
  readonly context: string;

  constructor(error: Failure, table: object, context = "http") {
    super(error.kind);
    this.error = error;
    this.row = Reflect.get(table, error.kind);
    this.context = context;
  }

  static from(thrown: unknown): Problem {
    if (thrown instanceof Problem) return thrown;
    return Object.assign(problem({ kind: "Unexpected" }), { cause: thrown });
  }

  get level(): "info" | "warn" | "error" {
    return this.row.level ?? "info";
  }

  get body(): ProblemBody {
    const { title, status, detail, code } = this.row;
    return {
      title,
      status,
      detail: typeof detail === "string" ? detail : detail(this.error),
      code,
      ...this.row.extras?.(this.error),
    };
  }

  get headers(): Record<string, string> {
    return { "Content-Type": PROBLEM_TYPE, ...this.row.headers?.(this.error) };
  }

  toResponse(path: string): Response {
    const { body, row, headers } = this;
    if (!speaksOAuth(path)) {
      // Every 401 must have a challenge (RFC 9110 §15.5.2).
      if (row.status === 401) headers["WWW-Authenticate"] ??= "Bearer";
      return Response.json(body, { status: row.status, headers });
    }
    return Response.json(oauthError(row, `${body.title}. ${body.detail}`), {
      status: oauthStatus(row),
      headers: { ...headers, "Content-Type": "application/json" },
    });
  }
}

/** An error with its row of a table. One that has no row there does not compile. */
export const problemFrom = <const Of extends Failure>(
  table: NoInfer<ErrorTable<Of>>,
  error: Of,
): Problem => new Problem(error, table);

/** One of the kit's own errors, to be thrown. */
export const problem = (error: KitError): Problem => problemFrom(kitErrors, error);

/** A 400 that finds fault with one field. */
export const invalid = (path: string, message: string): Problem =>
  problem({ kind: "InvalidRequest", errors: [{ path, message }] });
