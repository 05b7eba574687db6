import type { TransactionSql } from "postgres";

/**
 * For this transaction, puts the schema that holds `table` first in the search path, so that new
 * tables join it, and the extensions' schemas last, so that their operator classes are found.
 */
export const enterSchemaOf = async (tx: TransactionSql, table: string): Promise<void> => {
  await tx`
    select set_config('search_path', concat_ws(',', relnamespace::regnamespace,
      (select string_agg(quote_ident(name), ',') from unnest(current_schemas(false)) name),
      (select string_agg(extnamespace::regnamespace::text, ',') from pg_extension
        where extnamespace <> 'pg_catalog'::regnamespace)), true)
    from pg_class where oid = to_regclass(${table})`;
};

/**
 * Makes a script create its extensions in `public`. A database can have an extension only once, so
 * it must be where other applications can use it too.
 */
export const withPublicExtensions = async (tx: TransactionSql, script: string): Promise<string> => {
  const shared = await tx`
    select from pg_namespace where nspname = 'public' and has_schema_privilege(oid, 'usage')`;
  if (shared.length === 0) return script;
  return script.replace(/^(CREATE EXTENSION IF NOT EXISTS \w+);/gm, "$1 SCHEMA public;");
};
