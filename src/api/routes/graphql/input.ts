import { z } from "@hono/zod-openapi";
import { faultsIn, pageParameters, problem } from "#kit/http";

export type Maybe<T> = T | null | undefined;

/** Validates `first` with the REST routes' schema for `limit`, which expects a string. */
export const firstSchema: z.ZodType<number> = z.preprocess(
  (first) => first?.toString(),
  pageParameters.limit,
);

export const DEFAULT_FIRST: number = firstSchema.parse(undefined);

export const pageFields: { first: typeof firstSchema; after: typeof pageParameters.cursor } = {
  first: firstSchema,
  after: pageParameters.cursor,
};

/** Parses arguments as a route parses its input. A `null` counts as left out. */
export const parsed = <T>(schema: z.ZodType<T>, args: object): T => {
  const given = Object.entries(args).filter(([, value]) => value !== null);
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  throw problem({ kind: "InvalidRequest", errors: result.error.issues.flatMap(faultsIn) });
};
