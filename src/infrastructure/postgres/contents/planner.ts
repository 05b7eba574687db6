/**
 * The query planner's settings on every pooled connection. They are tuned for the queries of this
 * folder, and would not suit every application.
 */
export const PLANNER_SETTINGS: Record<string, string> = {
  // Every query has an index. A table scan that was planned while a table was tiny would stay
  // cached after the table has grown.
  enable_seqscan: "off",
  jit: "off",
  // A GIN index keeps new entries in a pending list. A longer list makes adds cheaper and searches
  // slower, since every search reads all of it.
  gin_pending_list_limit: "2MB",
};
