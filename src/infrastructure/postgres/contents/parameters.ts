// Parameters whose values the query planner can't see.
import { type SQL, sql } from "drizzle-orm";

/**
 * A placeholder inside a subquery, which hides its value from the planner. The planner then keeps
 * one plan for all calls, where it would make a new one each time. And when it doesn't know a limit,
 * it prefers to walk an index in order.
 */
export const hiddenParam = (name: string, type: string): SQL =>
  sql`(select ${sql.placeholder(name)}::${sql.raw(type)})`;
