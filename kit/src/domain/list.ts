import type { Stamped } from "./stamped.ts";

/** The values that some fields must have. A field that is a list must hold its value. */
export type Filter<Row> = {
  [Field in keyof Row]?: NonNullable<Row[Field]> extends (infer One)[] ? One : Row[Field];
};

/** Asks for a stretch of a list. */
export type ListRequest<Row extends Stamped> = {
  filter: Filter<Row>;
  order: "oldest" | "newest";
  /** The last item that is already known. */
  after?: Row["id"];
  limit: number;
  /** Whether to count all that the filter selects. */
  count?: boolean;
};

/** The answer to a `ListRequest`. */
export type Listed<Row> = { items: Row[]; total?: number };
