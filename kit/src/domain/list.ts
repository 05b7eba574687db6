import type { Stamped } from "./stamped.ts";

/** The values that a row's fields must equal. A field that is an array must contain the value. */
export type Filter<Row> = {
  [Field in keyof Row]?: NonNullable<Row[Field]> extends (infer One)[] ? One : Row[Field];
};

/** Asks a repository for one page of a list. */
export type ListRequest<Row extends Stamped> = {
  filter: Filter<Row>;
  order: "oldest" | "newest";
  /** The id of the previous page's last item. */
  after?: Row["id"];
  limit: number;
  /** Whether to also count all the rows that match the filter. */
  count?: boolean;
};

/** The answer to a `ListRequest`. */
export type Listed<Row> = { items: Row[]; total?: number };
