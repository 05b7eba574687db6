import { z } from "@hono/zod-openapi";
import { HTTPException } from "hono/http-exception";
import { type AppError, errorTable, type Mapping } from "./error-table.ts";
import { oauthError, oauthStatus, speaksOAuth } from "./oauth-error.ts";
import type { Fault } from "./request-error.ts";

export const PROBLEM_TYPE = "application/problem+json";

export type ProblemBody = {
  title: string;
  status: number;
  detail: string;
  code: string;
  errors?: Fault[];
  position?: number;
};

export const problemSchema: z.ZodType<ProblemBody> = z
  .object({
    title: z.string(),
    status: z.int(),
    detail: z.string().meta({ description: "How to mend the request." }),
    code: z.string().meta({ description: "Stable; branch on this." }),
    errors: z
      .array(z.object({ path: z.string(), message: z.string() }))
      .optional()
      .meta({ description: "Every fault of an invalid request." }),
    position: z.int().optional().meta({ description: "Characters of `q` before its fault." }),
  })
  .openapi("Problem", { description: "An error, as in RFC 9457." });

/** An error on its way to becoming an answer. */
export class Problem extends Error {
  readonly error: AppError;
  /** The service that failed. */
  readonly context: string;
  readonly mapping: Mapping<AppError>;

  constructor(error: AppError, context = "http", options?: ErrorOptions) {
    super(error.kind, options);
    this.error = error;
    this.context = context;
    // The compiler can't see that the row picked by an error's kind is the row for that error.
    this.mapping = errorTable[error.kind] as Mapping<AppError>;
  }

  static from(thrown: unknown): Problem {
    if (thrown instanceof Problem) return thrown;
    // After our own checks, all that is left for Hono's validator to refuse is an odd Content-Type.
    if (thrown instanceof HTTPException) {
      return new Problem({ kind: "UnsupportedMediaType", expected: "application/json" });
    }
    return new Problem({ kind: "Unexpected" }, "http", { cause: thrown });
  }

  get body(): ProblemBody {
    const { title, status, detail, code } = this.mapping;
    return {
      title,
      status,
      detail: typeof detail === "string" ? detail : detail(this.error),
      code,
      ...this.mapping.extras?.(this.error),
    };
  }

  get headers(): Record<string, string> {
    return { "Content-Type": PROBLEM_TYPE, ...this.mapping.headers?.(this.error) };
  }

  toResponse(path: string): Response {
    const { body, mapping, headers } = this;
    if (!speaksOAuth(path)) return Response.json(body, { status: mapping.status, headers });
    return Response.json(oauthError(mapping, `${body.title}. ${body.detail}`), {
      status: oauthStatus(mapping),
      headers: { ...headers, "Content-Type": "application/json" },
    });
  }
}

export const invalid = (path: string, message: string): Problem =>
  new Problem({ kind: "InvalidRequest", errors: [{ path, message }] });
