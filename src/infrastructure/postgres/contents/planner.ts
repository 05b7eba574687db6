/** For every pooled connection. They suit these queries, and would not suit just any. */
export const PLANNER_SETTINGS: Record<string, string> = {
  // Every query here has an index. A plan cached while a table was tiny must not outlive that.
  enable_seqscan: "off",
  jit: "off",
  // Every search in a GIN index reads its list of recent entries. A longer one makes adds cheaper.
  gin_pending_list_limit: "2MB",
};
