import { z } from "@hono/zod-openapi";
import type { ErrorRow, ErrorTable, Failure, Fault } from "./error-table.ts";
import { type KitError, kitErrors } from "./kit-errors.ts";
import { oauthError, oauthStatus, speaksOAuth } from "./oauth-error.ts";

export const PROBLEM_TYPE = "application/problem+json";

/** The JSON body of an error answer (RFC 9457). */
export type ProblemBody = {
  title: string;
  status: number;
  detail: string;
  code: string;
  errors?: Fault[];
};

/** The OpenAPI schema of a problem, with the app's extra fields. */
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

/** A failure together with its row of an error table. Throwing it sends that row's answer. */
export class Problem extends Error {
  readonly error: Failure;
  readonly row: ErrorRow<Failure>;
  /** The name of the dependency that failed, for the log. */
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

/** Makes a problem to throw, from a failure and an error table that has a row for it. */
export const problemFrom = <const Of extends Failure>(
  table: NoInfer<ErrorTable<Of>>,
  error: Of,
): Problem => new Problem(error, table);

/** Makes a problem to throw, from one of the kit's own failures. */
export const problem = (error: KitError): Problem => problemFrom(kitErrors, error);

/** Makes a 400 to throw, which says what is wrong with one field. */
export const invalid = (path: string, message: string): Problem =>
  problem({ kind: "InvalidRequest", errors: [{ path, message }] });
