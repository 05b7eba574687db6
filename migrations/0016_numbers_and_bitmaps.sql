-- #region tagger
-- Each content's number within its library. It keeps it in the trash, and no other ever gets it.
CREATE TABLE content_numbers (
  user_id    uuid NOT NULL,
  content_id uuid NOT NULL,
  number     integer NOT NULL,
  PRIMARY KEY (user_id, content_id)
);
-- Every number meets the condition. It keeps the planner from using this index to find an id.
CREATE UNIQUE INDEX content_numbers_once ON content_numbers (user_id, number) WHERE number > 0;

CREATE TABLE last_numbers (
  user_id uuid PRIMARY KEY CONSTRAINT last_numbers_user_id_owners_id_fk REFERENCES owners ON DELETE CASCADE,
  number  integer NOT NULL
);

-- Bit n of a row is set if the content numbered 4096 * block + n has the tag. No row is all zeros.
CREATE TABLE bitmaps (
  user_id uuid NOT NULL,
  tag_key text COLLATE "C" NOT NULL, -- or ALL, or UNTAGGED: no tag's key has a capital letter
  block   integer NOT NULL,
  bits    bit(4096) NOT NULL,
  PRIMARY KEY (user_id, tag_key, block)
);

-- The bits that stand for one content. OFFSET 0 keeps this a lookup, whatever it is joined to.
CREATE FUNCTION bits_of(owner uuid, content uuid, keys text[])
RETURNS TABLE (key text, block integer, place integer) LANGUAGE sql STABLE AS $$
  SELECT unnest(keys || CASE WHEN keys = '{}' THEN '{ALL,UNTAGGED}' ELSE '{ALL}' END::text[]),
    number / 4096, number % 4096
  FROM content_numbers WHERE user_id = owner AND content_id = content OFFSET 0
$$;

-- Flips the bit at each place for the key beside it. A bit that is named twice stays as it is.
CREATE FUNCTION flip_bits(owner uuid, in_block integer, keys text[], places integer[])
RETURNS void LANGUAGE plpgsql SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  emptied text[];
BEGIN
  WITH flips AS (
    SELECT key COLLATE "C", bit_xor(set_bit(0::bit(4096), place, 1)) AS bits
    FROM unnest(keys, places) AS flip (key, place) GROUP BY 1
  ), flipped AS (
    INSERT INTO bitmaps SELECT owner, key, in_block, bits FROM flips WHERE bits <> 0::bit(4096)
    ON CONFLICT (user_id, tag_key, block) DO UPDATE SET bits = bitmaps.bits # excluded.bits
    RETURNING tag_key, bits)
  SELECT array_agg(tag_key) INTO emptied FROM flipped WHERE bits = 0::bit(4096);
  IF emptied IS NOT NULL THEN
    DELETE FROM bitmaps WHERE user_id = owner AND tag_key = ANY (emptied) AND block = in_block;
  END IF;
END $$;

CREATE FUNCTION map_inserted_contents() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
  WITH given AS (
    INSERT INTO content_numbers
    SELECT user_id, id, row_number() OVER (PARTITION BY user_id ORDER BY created_at, id)
      + coalesce((SELECT number FROM last_numbers WHERE user_id = new_rows.user_id), 0)
    FROM new_rows
    WHERE (SELECT number FROM content_numbers WHERE user_id = new_rows.user_id AND content_id = id) IS NULL
    RETURNING user_id, number)
  INSERT INTO last_numbers SELECT user_id, max(number) FROM given GROUP BY user_id
  ON CONFLICT (user_id) DO UPDATE SET number = excluded.number;

  PERFORM flip_bits(user_id, block, array_agg(key), array_agg(place))
  FROM new_rows, bits_of(user_id, id, tag_keys) GROUP BY user_id, block;
  RETURN NULL;
END $$;

-- An update must not change a content's owner or id. To move one, insert it and delete it.
CREATE FUNCTION map_updated_contents() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
  PERFORM flip_bits(user_id, block, array_agg(key), array_agg(place))
  FROM (SELECT user_id, id, tag_keys FROM old_rows
    UNION ALL SELECT user_id, id, tag_keys FROM new_rows) AS changed, bits_of(user_id, id, tag_keys)
  GROUP BY user_id, block;
  RETURN NULL;
END $$;

CREATE FUNCTION map_deleted_contents() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
  PERFORM flip_bits(user_id, block, array_agg(key), array_agg(place))
  FROM old_rows, bits_of(user_id, id, tag_keys) GROUP BY user_id, block;
  RETURN NULL;
END $$;

-- Triggers fire in the order of their names, so these hold the lock that change_library has taken.
CREATE TRIGGER map_inserted AFTER INSERT ON contents REFERENCING NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION map_inserted_contents();

CREATE TRIGGER map_updated AFTER UPDATE ON contents
REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION map_updated_contents();

CREATE TRIGGER map_deleted AFTER DELETE ON contents REFERENCING OLD TABLE AS old_rows
FOR EACH STATEMENT EXECUTE FUNCTION map_deleted_contents();

-- An id loses its number once neither the contents nor the trash have it. Asking for a range in
-- order picks the primary keys, even while the statistics say that each owner has one row.
CREATE FUNCTION withdraw_numbers() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET enable_hashjoin = off SET enable_mergejoin = off SET jit = off AS $$
BEGIN
  DELETE FROM content_numbers WHERE (user_id, content_id) IN (
    SELECT user_id, id FROM gone
    WHERE coalesce(
      (SELECT id FROM trash WHERE user_id = gone.user_id AND id BETWEEN gone.id AND gone.id ORDER BY id),
      (SELECT id FROM contents WHERE user_id = gone.user_id AND id BETWEEN gone.id AND gone.id ORDER BY id)
    ) IS NULL);
  RETURN NULL;
END $$;

-- By their name, these fire after the others.
CREATE TRIGGER withdraw_numbers AFTER DELETE ON contents REFERENCING OLD TABLE AS gone
FOR EACH STATEMENT EXECUTE FUNCTION withdraw_numbers();

CREATE TRIGGER withdraw_numbers AFTER DELETE ON trash REFERENCING OLD TABLE AS gone
FOR EACH STATEMENT EXECUTE FUNCTION withdraw_numbers();

INSERT INTO content_numbers
SELECT user_id, id, row_number() OVER (PARTITION BY user_id ORDER BY created_at, id) FROM contents;

INSERT INTO last_numbers SELECT user_id, max(number) FROM content_numbers GROUP BY user_id;

-- Without statistics, the planner might scan the numbers for each content.
ANALYZE content_numbers;

INSERT INTO bitmaps
SELECT user_id, key COLLATE "C", block, bit_or(set_bit(0::bit(4096), place, 1))
FROM contents, bits_of(user_id, id, tag_keys) GROUP BY 1, 2, 3;

ANALYZE last_numbers, bitmaps;
-- #endregion
