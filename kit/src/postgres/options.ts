import type { Sql, TransactionSql } from "postgres";
import type { Logger } from "../runtime/logging.ts";

/** Takes over a database that another program has made. */
export type Adoption = {
  /** The other program's name, for the log. */
  from: string;
  recognises: (tx: TransactionSql) => Promise<boolean>;
  /** Replaces that program's tables by those that `createSchema` makes, keeping their data. */
  adopt: (tx: TransactionSql, createSchema: () => Promise<void>) => Promise<void>;
};

/** What a restore is about to do, as `beforeRestore` is told. */
export type RestorePlan = {
  tables: string[];
  /** The migrations that will run once the rows are in. */
  pending: string[];
  /** Whether the database had the project's tables before. */
  wasSetUp: boolean;
};

/** Settings and hooks for a project's database. Most projects need none of them. */
export type PostgresOptions = {
  /** Server settings for each connection of the pools, such as the planner's. */
  settings?: Record<string, string>;
  adoption?: Adoption;
  /**
   * Runs at each start and each `migrate`, once the migrations have committed. It is for filling in
   * what SQL can't compute, and may be interrupted, so it must find for itself what is left to do.
   */
  afterMigrating?: (client: Sql, log: Logger) => Promise<void>;
  /** Runs in a restore's transaction before any row is loaded. It may throw to refuse. */
  beforeRestore?: (tx: TransactionSql, plan: RestorePlan) => Promise<void>;
};
