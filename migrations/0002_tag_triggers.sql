-- These triggers keep postings and tags in step with contents, so that any change is one statement.
-- They run once a statement, after it has locked its contents, and lock tags in key order. That is
-- why concurrent writers keep the counts exact and never deadlock.
-- A function keeps the plan of its first call, so the SET clauses pin plans that suit any size.

CREATE FUNCTION index_inserted_contents() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO postings (user_id, created_at, content_id, tag_key)
  SELECT user_id, created_at, id, key FROM new_rows, unnest(tag_keys) AS key
  ORDER BY user_id, key COLLATE "C", created_at, id; -- in index order, which a large import needs

  INSERT INTO tags (user_id, key, name, count)
  SELECT user_id, key, (array_agg(name ORDER BY created_at, id))[1], count(*)
  FROM new_rows, unnest(tag_keys, new_rows.tags) AS tag (key, name)
  GROUP BY user_id, key ORDER BY user_id, key COLLATE "C"
  ON CONFLICT (user_id, key) DO UPDATE SET count = tags.count + excluded.count;
  RETURN NULL;
END $$;

CREATE FUNCTION index_updated_contents() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET enable_hashjoin = off SET enable_mergejoin = off SET jit = off AS $$
BEGIN
  DELETE FROM postings WHERE (user_id, created_at, content_id, tag_key) IN (
    SELECT user_id, created_at, id, unnest(tag_keys) FROM old_rows
    EXCEPT SELECT user_id, created_at, id, unnest(tag_keys) FROM new_rows);

  INSERT INTO postings (user_id, created_at, content_id, tag_key)
  SELECT user_id, created_at, id, unnest(tag_keys) FROM new_rows
  EXCEPT SELECT user_id, created_at, id, unnest(tag_keys) FROM old_rows;

  WITH changes AS (
    SELECT user_id, key, sum(step) AS step, count(*) FILTER (WHERE step < 0) AS replaced,
      (array_agg(name ORDER BY step DESC, created_at, id))[1] AS name
    FROM (SELECT 1 AS step, user_id, created_at, id, tag_keys, tags FROM new_rows
      UNION ALL SELECT -1, user_id, created_at, id, tag_keys, tags FROM old_rows) AS changed,
      unnest(tag_keys, changed.tags) AS tag (key, name)
    GROUP BY user_id, key)
  INSERT INTO tags (user_id, key, name, count)
  SELECT user_id, key, name, step FROM changes ORDER BY user_id, key COLLATE "C"
  ON CONFLICT (user_id, key) DO UPDATE SET
    count = tags.count + excluded.count,
    -- A tag takes a new spelling when every use of it has been rewritten.
    name = CASE
      WHEN tags.name = excluded.name THEN tags.name
      WHEN tags.count = (SELECT replaced FROM changes WHERE user_id = tags.user_id AND key = tags.key)
        THEN excluded.name
      ELSE tags.name END;

  DELETE FROM tags
  WHERE (user_id, key) IN (SELECT user_id, unnest(tag_keys) FROM old_rows) AND count = 0;
  RETURN NULL;
END $$;

CREATE FUNCTION index_deleted_contents() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET enable_hashjoin = off SET enable_mergejoin = off SET jit = off AS $$
BEGIN
  DELETE FROM postings WHERE (user_id, created_at, content_id, tag_key) IN (
    SELECT user_id, created_at, id, unnest(tag_keys) FROM old_rows);

  -- Every row conflicts. Unlike an UPDATE, an INSERT takes its locks in a chosen order.
  INSERT INTO tags (user_id, key, name, count)
  SELECT user_id, key, key, -count(*) FROM old_rows, unnest(tag_keys) AS key
  GROUP BY user_id, key ORDER BY user_id, key COLLATE "C"
  ON CONFLICT (user_id, key) DO UPDATE SET count = tags.count + excluded.count;

  DELETE FROM tags
  WHERE (user_id, key) IN (SELECT user_id, unnest(tag_keys) FROM old_rows) AND count = 0;
  RETURN NULL;
END $$;

CREATE TRIGGER index_inserted AFTER INSERT ON contents REFERENCING NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION index_inserted_contents();

CREATE TRIGGER index_updated AFTER UPDATE ON contents
REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION index_updated_contents();

CREATE TRIGGER index_deleted AFTER DELETE ON contents REFERENCING OLD TABLE AS old_rows
FOR EACH STATEMENT EXECUTE FUNCTION index_deleted_contents();
