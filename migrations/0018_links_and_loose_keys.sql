-- #region tagger
-- SQL can't compute these keys. The service fills them in before it serves, a batch at a time.
ALTER TABLE contents
  ADD COLUMN loose_key text,
  ADD COLUMN title_key text COLLATE "C",
  ADD COLUMN link_key uuid,
  ADD COLUMN site_key text COLLATE "C";

ALTER TABLE trash
  ADD COLUMN loose_key text,
  ADD COLUMN title_key text COLLATE "C",
  ADD COLUMN link_key uuid,
  ADD COLUMN site_key text COLLATE "C";
CREATE INDEX trash_without_keys ON trash (user_id, id) WHERE title_key IS NULL;

ALTER TABLE shares ADD COLUMN loose boolean NOT NULL DEFAULT false;

-- What the text index holds. Exact and loose searches share it, and so share their trigrams.
CREATE FUNCTION loose_text(search_key text, loose_key text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
  SELECT CASE WHEN loose_key <> '' THEN search_key || 'X' || loose_key ELSE search_key END
$$;

DROP INDEX contents_by_text;
CREATE INDEX contents_by_text ON contents USING gin (user_id, loose_text(search_key, loose_key) gin_trgm_ops);
-- Every row with keys meets this condition. It keeps the planner from using these to find an id.
CREATE INDEX contents_by_edit ON contents (user_id, updated_at, id) WHERE title_key IS NOT NULL;
CREATE INDEX contents_by_title ON contents (user_id, title_key, id) WHERE title_key IS NOT NULL;
CREATE INDEX contents_with_link ON contents (user_id, created_at, id) WHERE link_key IS NOT NULL;
CREATE INDEX contents_by_link ON contents (user_id, link_key, created_at, id) WHERE link_key IS NOT NULL;
CREATE INDEX contents_by_site ON contents (user_id, site_key, created_at, id) WHERE site_key IS NOT NULL;
CREATE INDEX contents_without_keys ON contents (user_id, id) WHERE title_key IS NULL;

-- The contents whose link another one of their library has too, in page order.
CREATE TABLE duplicates (
  user_id    uuid NOT NULL,
  created_at timestamptz(3) NOT NULL,
  content_id uuid NOT NULL,
  PRIMARY KEY (user_id, created_at, content_id)
);

-- Up to so many of the contents with a link. Asking for a range in order picks the link's index,
-- whatever the statistics say.
CREATE FUNCTION copies_of(owner uuid, link uuid, most bigint)
RETURNS TABLE (created timestamptz, content uuid) LANGUAGE sql STABLE AS $$
  SELECT created_at, id FROM contents WHERE user_id = owner AND link_key BETWEEN link AND link
  ORDER BY link_key LIMIT most
$$;

-- Of a link's earlier copies, only a lone one lacks its row. So one more than have arrived is enough
-- to look at, however many there are.
CREATE FUNCTION note_new_links() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
  IF EXISTS (SELECT FROM new_rows WHERE link_key IS NOT NULL) THEN
    INSERT INTO duplicates
    SELECT user_id, marked.* FROM (
      SELECT user_id, link_key, array_agg(created_at) AS times, array_agg(id) AS ids
      FROM new_rows WHERE link_key IS NOT NULL GROUP BY user_id, link_key) AS arrived,
    LATERAL (
      SELECT array_agg(created) AS times, array_agg(content) AS ids
      FROM copies_of(user_id, link_key, cardinality(arrived.ids) + 1) HAVING count(*) > 1) AS met,
    unnest(arrived.times || met.times, arrived.ids || met.ids) AS marked
    ON CONFLICT DO NOTHING;
  END IF;
  RETURN NULL;
END $$;

CREATE FUNCTION note_gone_links() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET enable_hashjoin = off SET enable_mergejoin = off SET jit = off AS $$
BEGIN
  IF EXISTS (SELECT FROM old_rows WHERE link_key IS NOT NULL) THEN
    DELETE FROM duplicates WHERE (user_id, created_at, content_id) IN (
      SELECT user_id, created_at, id FROM old_rows WHERE link_key IS NOT NULL
      UNION ALL SELECT user_id, created, content
      FROM (SELECT DISTINCT user_id, link_key FROM old_rows WHERE link_key IS NOT NULL) AS gone,
        LATERAL (SELECT *, count(*) OVER () AS copies FROM copies_of(user_id, link_key, 2)) AS kept
      WHERE copies = 1);
  END IF;
  RETURN NULL;
END $$;

-- By their names, these hold the library's lock too, and an update's old links go before its new ones come.
CREATE TRIGGER note_inserted AFTER INSERT ON contents REFERENCING NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION note_new_links();

CREATE TRIGGER note_replaced AFTER UPDATE ON contents REFERENCING OLD TABLE AS old_rows
FOR EACH STATEMENT EXECUTE FUNCTION note_gone_links();

CREATE TRIGGER note_updated AFTER UPDATE ON contents REFERENCING NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION note_new_links();

CREATE TRIGGER note_deleted AFTER DELETE ON contents REFERENCING OLD TABLE AS old_rows
FOR EACH STATEMENT EXECUTE FUNCTION note_gone_links();
-- #endregion
