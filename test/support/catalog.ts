import { query } from "./database.ts";

/**
 * A database's schema as sorted lines, for comparing two databases. `ofColumns` names more columns
 * of information_schema.columns to include, and `more` is a query for further lines.
 */
export const catalogOf = (database, { ofColumns = [], more }) => {
  const facts = "udt_name, datetime_precision, collation_name, is_nullable, column_default";
  return query(
    database,
    `select concat_ws(' ', ${["table_name", ...ofColumns, "column_name", facts]}) as line
    from information_schema.columns where table_schema = 'public'
    union all select indexdef from pg_indexes where schemaname = 'public'
    union all select conname || ' ' || pg_get_constraintdef(oid) from pg_constraint
      where connamespace = 'public'::regnamespace
    union all select pg_get_triggerdef(oid) from pg_trigger where not tgisinternal
    union all select pg_get_functiondef(oid) from pg_proc where pronamespace = 'public'::regnamespace
    union all ${more}
    order by 1`,
  );
};
