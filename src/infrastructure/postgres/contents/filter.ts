import { type SQL, sql } from "drizzle-orm";
import type { Query } from "../../../domain/contents/query/query.ts";

/** Makes text match only itself in a LIKE pattern. */
export const literally = (text: string): string => text.replace(/[\\%_]/g, "\\$&");

export const joinedBy = (operator: "and" | "or", conditions: SQL[]): SQL =>
  conditions.length === 0
    ? sql.raw(String(operator === "and"))
    : sql`(${sql.join(conditions, sql.raw(` ${operator} `))})`;

/** The query as a condition on a row of `contents`. Users' text goes only into parameters. */
export const filterOf = (query: Query): SQL => {
  switch (query.kind) {
    case "tag":
      return sql`${query.key} = any(tag_keys)`;
    case "tagPrefix":
      return sql`exists (select from unnest(tag_keys) k where starts_with(k, ${query.key}))`;
    case "text":
      return sql`search_key like ${`%${literally(query.key)}%`}`;
    case "untagged":
      return sql`tag_keys = '{}'`;
    case "after":
      return sql`created_at >= ${query.instant}`;
    case "before":
      return sql`created_at < ${query.instant}`;
    case "ids":
      return sql`id = any(${sql.param([...query.ids])}::uuid[])`;
    case "not":
      return sql`not (${filterOf(query.operand)})`;
    case "and":
    case "or":
      return joinedBy(query.kind, query.operands.map(filterOf));
  }
};
