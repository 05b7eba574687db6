-- Writers wait, so that what is derived here misses nothing.
LOCK TABLE contents IN SHARE MODE;

-- A row for each library that isn't empty. Its version is new after every write.
CREATE TABLE libraries (
  user_id uuid PRIMARY KEY,
  version uuid NOT NULL,
  total   integer NOT NULL,
  bytes   bigint NOT NULL
);

-- One bit for each tag. A content can have some tags only if its signature has all their bits.
CREATE FUNCTION signature_of(keys text[]) RETURNS bigint LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
  key text;
  bits bigint := 0;
BEGIN
  FOREACH key IN ARRAY keys LOOP
    bits := bits | (1::bigint << (get_byte(sha256(textsend(key)), 0) & 63));
  END LOOP;
  RETURN bits;
END $$;

CREATE FUNCTION bytes_of(message text, tags text[]) RETURNS integer LANGUAGE sql STABLE AS $$
  SELECT octet_length(message) + octet_length(array_to_string(tags, ''))
$$;

-- Gives a library a new version. A transaction that sets library.max_bytes can't grow it past that.
CREATE FUNCTION change_library(owner uuid, added bigint, grown bigint) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  changed libraries;
BEGIN
  INSERT INTO libraries VALUES (owner, gen_random_uuid(), added, grown)
  ON CONFLICT (user_id) DO UPDATE SET
    version = excluded.version, total = libraries.total + added, bytes = libraries.bytes + grown
  RETURNING * INTO changed;
  IF grown > 0 AND changed.bytes > nullif(current_setting('library.max_bytes', true), '')::bigint THEN
    RAISE 'The library is full' USING ERRCODE = 'TG001';
  END IF;
  IF changed.total = 0 AND changed.bytes = 0 THEN
    DELETE FROM libraries WHERE user_id = owner;
  END IF;
END $$;

INSERT INTO libraries
SELECT user_id, gen_random_uuid(), count(*), sum(bytes_of(message, tags)) FROM contents GROUP BY user_id;

-- Building the postings anew is faster than updating each.
TRUNCATE postings;
ALTER TABLE postings DROP CONSTRAINT postings_pkey, ADD COLUMN signature bigint NOT NULL;
INSERT INTO postings (user_id, created_at, content_id, tag_key, signature)
SELECT user_id, created_at, id, key, signature
FROM contents, signature_of(tag_keys) AS signature, unnest(tag_keys) AS key
ORDER BY user_id, key COLLATE "C", created_at, id;
ALTER TABLE postings ADD CONSTRAINT postings_pkey
  PRIMARY KEY (user_id, tag_key, created_at, content_id) INCLUDE (signature);

CREATE OR REPLACE FUNCTION index_inserted_contents() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO postings (user_id, created_at, content_id, tag_key, signature)
  SELECT user_id, created_at, id, key, signature
  FROM new_rows, signature_of(tag_keys) AS signature, unnest(tag_keys) AS key
  ORDER BY user_id, key COLLATE "C", created_at, id; -- in index order, which a large import needs

  PERFORM change_library(user_id, count(*), sum(bytes_of(message, new_rows.tags)))
  FROM new_rows GROUP BY user_id;

  INSERT INTO tags (user_id, key, name, count)
  SELECT user_id, key, (array_agg(name ORDER BY created_at, id))[1], count(*)
  FROM new_rows, unnest(tag_keys, new_rows.tags) AS tag (key, name)
  GROUP BY user_id, key ORDER BY user_id, key COLLATE "C"
  ON CONFLICT (user_id, key) DO UPDATE SET count = tags.count + excluded.count;
  RETURN NULL;
END $$;

CREATE OR REPLACE FUNCTION index_updated_contents() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET enable_hashjoin = off SET enable_mergejoin = off SET jit = off AS $$
BEGIN
  DELETE FROM postings WHERE (user_id, created_at, content_id, tag_key) IN (
    SELECT user_id, created_at, id, unnest(tag_keys) FROM (
      SELECT user_id, created_at, id, tag_keys FROM old_rows
      EXCEPT SELECT user_id, created_at, id, tag_keys FROM new_rows) AS retagged);

  INSERT INTO postings (user_id, created_at, content_id, tag_key, signature)
  SELECT user_id, created_at, id, key, signature FROM (
    SELECT user_id, created_at, id, tag_keys FROM new_rows
    EXCEPT SELECT user_id, created_at, id, tag_keys FROM old_rows) AS retagged,
    signature_of(tag_keys) AS signature, unnest(tag_keys) AS key;

  PERFORM change_library(user_id, sum(step), sum(step * bytes))
  FROM (SELECT user_id, 1 AS step, bytes_of(message, new_rows.tags) AS bytes FROM new_rows
    UNION ALL SELECT user_id, -1, bytes_of(message, old_rows.tags) FROM old_rows) AS changed
  GROUP BY user_id;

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

CREATE OR REPLACE FUNCTION index_deleted_contents() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET enable_hashjoin = off SET enable_mergejoin = off SET jit = off AS $$
BEGIN
  DELETE FROM postings WHERE (user_id, created_at, content_id, tag_key) IN (
    SELECT user_id, created_at, id, unnest(tag_keys) FROM old_rows);

  PERFORM change_library(user_id, -count(*), -sum(bytes_of(message, old_rows.tags)))
  FROM old_rows GROUP BY user_id;

  -- Every row conflicts. Unlike an UPDATE, an INSERT takes its locks in a chosen order.
  INSERT INTO tags (user_id, key, name, count)
  SELECT user_id, key, key, -count(*) FROM old_rows, unnest(tag_keys) AS key
  GROUP BY user_id, key ORDER BY user_id, key COLLATE "C"
  ON CONFLICT (user_id, key) DO UPDATE SET count = tags.count + excluded.count;

  DELETE FROM tags
  WHERE (user_id, key) IN (SELECT user_id, unnest(tag_keys) FROM old_rows) AND count = 0;
  RETURN NULL;
END $$;
