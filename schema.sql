-- Tagger's current schema, for reading. The service builds it from migrations/, and a test proves
-- that both give the same. To set a database up by hand: psql -1 -v ON_ERROR_STOP=1 -f schema.sql
--
-- A "key" is text in Unicode NFC, case-folded by the service. Keys are ordered by code point, so no
-- result depends on the database's locale. Every primary key of an owner's data starts with user_id,
-- which is the owner's id.

CREATE TABLE users (
  id            uuid PRIMARY KEY,
  name          text NOT NULL,
  name_key      text COLLATE "C" NOT NULL CONSTRAINT users_name_key_unique UNIQUE,
  password_hash text NOT NULL,
  role          text NOT NULL, -- 'user' or 'admin'
  disabled      boolean NOT NULL,
  created_at    timestamptz(3) NOT NULL,
  look_key      text COLLATE "C" -- the same for names that look alike
);
-- #region tagger
CREATE INDEX users_by_look ON users (look_key);
-- #else CREATE UNIQUE INDEX users_by_look ON users (look_key);
-- #endregion

-- Everything that can own data: each user, and anything that users share, such as a group.
CREATE TABLE owners (
  id      uuid PRIMARY KEY,
  user_id uuid CONSTRAINT owners_user_id_unique UNIQUE
    CONSTRAINT owners_user_id_users_id_fk REFERENCES users ON DELETE CASCADE
);

CREATE FUNCTION add_owner() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO owners VALUES (NEW.id, NEW.id);
  RETURN NULL;
END $$;

CREATE TRIGGER add_owner AFTER INSERT ON users FOR EACH ROW EXECUTE FUNCTION add_owner();

-- Secrets are stored only as SHA-256 digests. They are looked up before their user is known.

CREATE TABLE logins (
  user_id    uuid NOT NULL CONSTRAINT logins_user_id_users_id_fk REFERENCES users ON DELETE CASCADE,
  id         uuid NOT NULL,
  created_at timestamptz(3) NOT NULL,
  expires_at timestamptz(3) NOT NULL,
  address    text NOT NULL,
  user_agent text NOT NULL,
  refresh    jsonb, -- the digests of the refresh token and of its family
  PRIMARY KEY (user_id, id)
);
CREATE UNIQUE INDEX logins_by_family ON logins ((refresh ->> 'family'));

CREATE TABLE personal_tokens (
  user_id      uuid NOT NULL CONSTRAINT personal_tokens_user_id_users_id_fk REFERENCES users ON DELETE CASCADE,
  id           uuid NOT NULL,
  name         text NOT NULL,
  scope        text NOT NULL, -- 'read' or 'write'
  digest       text NOT NULL CONSTRAINT personal_tokens_digest_unique UNIQUE,
  created_at   timestamptz(3) NOT NULL,
  expires_at   timestamptz(3),
  last_used_at timestamptz(3),
  PRIMARY KEY (user_id, id)
);

CREATE TABLE reset_codes (
  user_id    uuid PRIMARY KEY CONSTRAINT reset_codes_user_id_users_id_fk REFERENCES users ON DELETE CASCADE,
  digest     text NOT NULL CONSTRAINT reset_codes_digest_unique UNIQUE,
  expires_at timestamptz(3) NOT NULL,
  issuer_id  uuid CONSTRAINT reset_codes_issuer_id_users_id_fk REFERENCES users ON DELETE CASCADE
);

-- The counters behind rate limits, such as that on wrong passwords. The key is a digest.
CREATE TABLE attempts (
  key        text PRIMARY KEY,
  count      integer NOT NULL,
  expires_at timestamptz(3) NOT NULL
);

-- #region contents
-- For the word-search index. Both are trusted extensions: the database's owner may create them.
CREATE EXTENSION IF NOT EXISTS pg_trgm;
CREATE EXTENSION IF NOT EXISTS btree_gin;

-- The text that contents_by_text indexes. It has both keys, so one index serves exact and loose
-- searches.
CREATE FUNCTION loose_text(search_key text, loose_key text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
  SELECT CASE WHEN loose_key <> '' THEN search_key || 'X' || loose_key ELSE search_key END
$$;

CREATE TABLE contents (
  user_id    uuid NOT NULL CONSTRAINT contents_user_id_owners_id_fk REFERENCES owners ON DELETE CASCADE,
  id         uuid NOT NULL,
  created_at timestamptz(3) NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  message    text NOT NULL,
  tags       text[] NOT NULL, -- as typed, so that a page needs no join
  tag_keys   text[] NOT NULL, -- in the same order
  search_key text NOT NULL,   -- the keys of the message and the tags, joined by a capital X
  -- The next four are null in an older release's row, until the service has filled them in.
  loose_key  text,             -- the loose form of each part of search_key, where it has another
  title_key  text COLLATE "C", -- the loose start of the first line
  link_key   uuid,             -- a digest that is the same for the same link, if there is a link
  site_key   text COLLATE "C", -- the link's host from its end, as in org.example.blog.
  PRIMARY KEY (user_id, id)
);
CREATE INDEX contents_by_time ON contents (user_id, created_at, id);
CREATE INDEX contents_untagged ON contents (user_id, created_at, id) WHERE tag_keys = '{}';
CREATE INDEX contents_by_text ON contents USING gin (user_id, loose_text(search_key, loose_key) gin_trgm_ops);
-- Every filled-in row meets this condition. It keeps the planner from using the next two indexes
-- for a lookup by id.
CREATE INDEX contents_by_edit ON contents (user_id, updated_at, id) WHERE title_key IS NOT NULL;
CREATE INDEX contents_by_title ON contents (user_id, title_key, id) WHERE title_key IS NOT NULL;
CREATE INDEX contents_with_link ON contents (user_id, created_at, id) WHERE link_key IS NOT NULL;
CREATE INDEX contents_by_link ON contents (user_id, link_key, created_at, id) WHERE link_key IS NOT NULL;
CREATE INDEX contents_by_site ON contents (user_id, site_key, created_at, id) WHERE site_key IS NOT NULL;
CREATE INDEX contents_without_keys ON contents (user_id, id) WHERE title_key IS NULL;

-- The inverted index of tags: a row for each tag of each content, in page order.
CREATE TABLE postings (
  user_id    uuid NOT NULL,
  created_at timestamptz(3) NOT NULL,
  content_id uuid NOT NULL,
  tag_key    text COLLATE "C" NOT NULL,
  signature  bigint NOT NULL, -- of all the content's tags, so that most misses need no lookup
  PRIMARY KEY (user_id, tag_key, created_at, content_id) INCLUDE (signature)
);

-- Each tag's spelling, and how many contents have it.
CREATE TABLE tags (
  user_id uuid NOT NULL,
  key     text COLLATE "C" NOT NULL,
  name    text NOT NULL,
  count   integer NOT NULL,
  PRIMARY KEY (user_id, key)
);
CREATE INDEX tags_by_count ON tags (user_id, count DESC, key);

-- A row for each library that isn't empty. Its version is new after every write.
CREATE TABLE libraries (
  user_id uuid PRIMARY KEY,
  version uuid NOT NULL,
  total   integer NOT NULL,
  bytes   bigint NOT NULL
);

-- A 64-bit Bloom filter of tags. A content can have given tags only if its signature has their
-- bits.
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

-- Updates a library's totals and version. It fails if the library grows past library.max_bytes,
-- which a transaction may set.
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

-- These triggers keep the three tables above in step with contents, so any change is one statement.
-- They run once a statement, after it has locked its contents, and lock the library and then its
-- tags. That is why concurrent writers keep the counts exact and never deadlock.
-- A function keeps the plan of its first call, so the SET clauses pin plans that suit any size.

CREATE FUNCTION index_inserted_contents() RETURNS trigger LANGUAGE plpgsql AS $$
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

CREATE FUNCTION index_updated_contents() RETURNS trigger LANGUAGE plpgsql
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

CREATE FUNCTION index_deleted_contents() RETURNS trigger LANGUAGE plpgsql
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

CREATE TRIGGER index_inserted AFTER INSERT ON contents REFERENCING NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION index_inserted_contents();

CREATE TRIGGER index_updated AFTER UPDATE ON contents
REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION index_updated_contents();

CREATE TRIGGER index_deleted AFTER DELETE ON contents REFERENCING OLD TABLE AS old_rows
FOR EACH STATEMENT EXECUTE FUNCTION index_deleted_contents();

-- Each content's number within its library. A content keeps its number in the trash, and no number
-- is reused.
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

-- The positions of one content's bits. OFFSET 0 keeps the planner from turning this lookup into a
-- join.
CREATE FUNCTION bits_of(owner uuid, content uuid, keys text[])
RETURNS TABLE (key text, block integer, place integer) LANGUAGE sql STABLE AS $$
  SELECT unnest(keys || CASE WHEN keys = '{}' THEN '{ALL,UNTAGGED}' ELSE '{ALL}' END::text[]),
    number / 4096, number % 4096
  FROM content_numbers WHERE user_id = owner AND content_id = content OFFSET 0
$$;

-- Flips the bit places[i] in the bitmap of keys[i]. A bit that is named twice stays as it is.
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

-- The contents that have the same link as another content of their library, in page order.
CREATE TABLE duplicates (
  user_id    uuid NOT NULL,
  created_at timestamptz(3) NOT NULL,
  content_id uuid NOT NULL,
  PRIMARY KEY (user_id, created_at, content_id)
);

-- At most `most` of the contents with a link. The range and the ORDER BY make the planner pick
-- contents_by_link, whatever the statistics say.
CREATE FUNCTION copies_of(owner uuid, link uuid, most bigint)
RETURNS TABLE (created timestamptz, content uuid) LANGUAGE sql STABLE AS $$
  SELECT created_at, id FROM contents WHERE user_id = owner AND link_key BETWEEN link AND link
  ORDER BY link_key LIMIT most
$$;

-- Adds contents to `duplicates`. If a link had several copies before, they all have rows already.
-- So it is enough to read one more copy than the statement has added.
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

-- Triggers fire in the order of their names. So these hold the library's lock too, and an update's
-- old links are removed before its new ones are added.
CREATE TRIGGER note_inserted AFTER INSERT ON contents REFERENCING NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION note_new_links();

CREATE TRIGGER note_replaced AFTER UPDATE ON contents REFERENCING OLD TABLE AS old_rows
FOR EACH STATEMENT EXECUTE FUNCTION note_gone_links();

CREATE TRIGGER note_updated AFTER UPDATE ON contents REFERENCING NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION note_new_links();

CREATE TRIGGER note_deleted AFTER DELETE ON contents REFERENCING OLD TABLE AS old_rows
FOR EACH STATEMENT EXECUTE FUNCTION note_gone_links();
-- #endregion

-- #region groups
-- A group is an owner without a user. Deleting that owner deletes the group and its data.
CREATE TABLE groups (
  id   uuid PRIMARY KEY CONSTRAINT groups_id_owners_id_fk REFERENCES owners ON DELETE CASCADE,
  name text NOT NULL
);

CREATE TABLE group_members (
  group_id  uuid NOT NULL CONSTRAINT group_members_group_id_groups_id_fk REFERENCES groups ON DELETE CASCADE,
  user_id   uuid NOT NULL CONSTRAINT group_members_user_id_users_id_fk REFERENCES users ON DELETE CASCADE,
  role      text NOT NULL, -- 'reader', 'editor' or 'owner'
  joined_at timestamptz(3) NOT NULL,
  PRIMARY KEY (group_id, user_id)
);
CREATE INDEX group_members_by_user ON group_members (user_id, group_id);

CREATE TABLE group_invitations (
  group_id     uuid NOT NULL,
  id           uuid NOT NULL,
  user_id      uuid NOT NULL, -- its maker
  role         text NOT NULL,
  digest       text NOT NULL CONSTRAINT group_invitations_digest_unique UNIQUE,
  expires_at   timestamptz(3) NOT NULL,
  presented_by uuid[] NOT NULL DEFAULT '{}', -- members who have its code; it goes when one of them does
  PRIMARY KEY (group_id, id),
  CONSTRAINT group_invitations_maker_fk FOREIGN KEY (group_id, user_id)
    REFERENCES group_members ON DELETE CASCADE
);

-- Leaves each group that a deleted user owned with an enabled owner if it can, and deletes a group
-- that has nobody left. It runs before the cascade so as to lock a group before its members, as
-- every other change does.
CREATE FUNCTION leave_groups() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  left_id uuid;
  left_role text;
  heir uuid;
BEGIN
  FOR left_id IN
    SELECT id FROM groups WHERE id IN (SELECT group_id FROM group_members WHERE user_id = OLD.id)
    ORDER BY id FOR NO KEY UPDATE
  LOOP
    DELETE FROM group_members WHERE group_id = left_id AND user_id = OLD.id RETURNING role INTO left_role;
    DELETE FROM group_invitations WHERE group_id = left_id AND OLD.id = ANY (presented_by);
    SELECT user_id INTO heir FROM group_members member JOIN users ON users.id = user_id
    WHERE group_id = left_id
    ORDER BY disabled, member.role = 'owner' DESC, member.role = 'editor' DESC, joined_at, user_id LIMIT 1;
    IF heir IS NULL THEN
      DELETE FROM owners WHERE id = left_id;
    ELSIF left_role = 'owner' THEN
      UPDATE group_members SET role = 'owner' WHERE group_id = left_id AND user_id = heir;
    END IF;
  END LOOP;
  RETURN OLD;
END $$;

CREATE TRIGGER leave_groups BEFORE DELETE ON users FOR EACH ROW EXECUTE FUNCTION leave_groups();
-- #endregion

-- #region shares
-- A query on an owner's contents, whose result anyone with the secret may read.
CREATE TABLE shares (
  user_id    uuid NOT NULL CONSTRAINT shares_user_id_owners_id_fk REFERENCES owners ON DELETE CASCADE,
  id         uuid NOT NULL,
  maker_id   uuid CONSTRAINT shares_maker_id_users_id_fk REFERENCES users ON DELETE SET NULL,
  title      text NOT NULL,
  q          text NOT NULL,
  digest     text NOT NULL CONSTRAINT shares_digest_unique UNIQUE,
  created_at timestamptz(3) NOT NULL,
  expires_at timestamptz(3),
  suspended  boolean NOT NULL DEFAULT false, -- a share without a maker is suspended too
  loose      boolean NOT NULL DEFAULT false,
  feed_updated_at timestamptz(3), -- the latest time that its feed has given as its own
  PRIMARY KEY (user_id, id)
);
CREATE INDEX shares_by_maker ON shares (maker_id);
-- #endregion

-- #region searches
-- A query that is pinned in a library.
CREATE TABLE searches (
  user_id    uuid NOT NULL CONSTRAINT searches_user_id_owners_id_fk REFERENCES owners ON DELETE CASCADE,
  id         uuid NOT NULL,
  created_at timestamptz(3) NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  name       text NOT NULL,
  q          text NOT NULL,
  "order"    text NOT NULL DEFAULT 'newest',
  loose      boolean NOT NULL DEFAULT false,
  PRIMARY KEY (user_id, id)
);
-- #endregion

-- #region trash
-- Contents that were deleted and can still be restored, as they stood in `contents`.
CREATE TABLE trash (
  user_id    uuid NOT NULL CONSTRAINT trash_user_id_owners_id_fk REFERENCES owners ON DELETE CASCADE,
  id         uuid NOT NULL,
  created_at timestamptz(3) NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  deleted_at timestamptz(3) NOT NULL,
  message    text NOT NULL,
  tags       text[] NOT NULL,
  tag_keys   text[] NOT NULL,
  search_key text NOT NULL,
  loose_key  text,
  title_key  text COLLATE "C",
  link_key   uuid,
  site_key   text COLLATE "C",
  PRIMARY KEY (user_id, id)
);
CREATE INDEX trash_by_time ON trash (user_id, deleted_at, id);
CREATE INDEX trash_by_age ON trash (deleted_at);
CREATE INDEX trash_without_keys ON trash (user_id, id) WHERE title_key IS NULL;

-- The trash counts toward its library's size, and not toward its number of contents.
CREATE FUNCTION weigh_trash() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM change_library(user_id, 0, TG_ARGV[0]::integer * sum(bytes_of(message, changed.tags)))
  FROM changed GROUP BY user_id;
  RETURN NULL;
END $$;

CREATE TRIGGER weigh_inserted AFTER INSERT ON trash REFERENCING NEW TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION weigh_trash('1');

CREATE TRIGGER weigh_deleted AFTER DELETE ON trash REFERENCING OLD TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION weigh_trash('-1');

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

-- Triggers fire in the order of their names, so these two come last.
CREATE TRIGGER withdraw_numbers AFTER DELETE ON contents REFERENCING OLD TABLE AS gone
FOR EACH STATEMENT EXECUTE FUNCTION withdraw_numbers();

CREATE TRIGGER withdraw_numbers AFTER DELETE ON trash REFERENCING OLD TABLE AS gone
FOR EACH STATEMENT EXECUTE FUNCTION withdraw_numbers();
-- #endregion

-- #region mail
-- Only confirmed addresses. Several users may have the same.
CREATE TABLE mail_addresses (
  user_id uuid PRIMARY KEY CONSTRAINT mail_addresses_user_id_users_id_fk REFERENCES users ON DELETE CASCADE,
  email   text NOT NULL
);

-- A user's latest code for each purpose, and the address that it went to.
CREATE TABLE mail_codes (
  user_id     uuid NOT NULL CONSTRAINT mail_codes_user_id_users_id_fk REFERENCES users ON DELETE CASCADE,
  purpose     text NOT NULL,
  digest      text NOT NULL CONSTRAINT mail_codes_digest_unique UNIQUE,
  email       text NOT NULL,
  wrong_tries integer NOT NULL,
  expires_at  timestamptz(3) NOT NULL,
  PRIMARY KEY (user_id, purpose)
);

-- Ends a user's codes in the transaction that changes their password or disables them.
CREATE FUNCTION end_mail_codes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM mail_codes WHERE user_id = NEW.id;
  RETURN NULL;
END $$;

CREATE TRIGGER end_mail_codes AFTER UPDATE ON users FOR EACH ROW
WHEN (NEW.disabled OR NEW.password_hash <> OLD.password_hash) EXECUTE FUNCTION end_mail_codes();
-- #endregion

-- #region two-step
-- A user's second step. Time steps up to last_step are used up.
CREATE TABLE authenticators (
  user_id          uuid PRIMARY KEY CONSTRAINT authenticators_user_id_users_id_fk REFERENCES users ON DELETE CASCADE,
  secret           text NOT NULL,
  last_step        integer NOT NULL,
  recovery_digests text[] NOT NULL,
  rescue_login_id  uuid -- the login that used the last recovery code
);

-- A new authenticator secret, until the login that asked for it confirms it with a code.
CREATE TABLE pending_secrets (
  user_id    uuid PRIMARY KEY CONSTRAINT pending_secrets_user_id_users_id_fk REFERENCES users ON DELETE CASCADE,
  secret     text NOT NULL,
  login_id   uuid NOT NULL,
  expires_at timestamptz(3) NOT NULL
);
-- #endregion

-- #region outside-login
-- Who a user is at a provider. The issuer keeps subjects apart if a provider's id is given to another.
CREATE TABLE identities (
  user_id    uuid NOT NULL CONSTRAINT identities_user_id_users_id_fk REFERENCES users ON DELETE CASCADE,
  id         uuid NOT NULL,
  provider   text NOT NULL,
  issuer     text NOT NULL,
  subject    text NOT NULL,
  created_at timestamptz(3) NOT NULL,
  PRIMARY KEY (user_id, id)
);
CREATE UNIQUE INDEX identities_by_subject ON identities (provider, issuer, subject);

-- A login in progress at a provider. With a user and a login, it links an identity instead.
CREATE TABLE provider_flows (
  digest     text PRIMARY KEY,
  provider   text NOT NULL,
  user_id    uuid,
  login_id   uuid,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX provider_flows_by_expiry ON provider_flows (expires_at);
-- #endregion

-- Tells the service which migrations this file stands for.
CREATE TABLE tagger_migrations (name text PRIMARY KEY);
INSERT INTO tagger_migrations VALUES
  ('0000_extensions'),
  ('0001_users_and_contents'),
  ('0002_tag_triggers'),
  ('0003_listing_indexes'),
  ('0004_accounts'),
  ('0005_look_keys_and_issuers'),
  ('0006_own_foreign_keys'),
  ('0007_libraries_and_signatures'),
  ('0008_owners'),
  ('0009_groups'),
  ('0010_shares'),
  ('0011_mail'),
  ('0012_two_step'),
  ('0013_identities'),
  ('0014_trash'),
  ('0015_suspension_and_recovery'),
  ('0016_numbers_and_bitmaps'),
  ('0017_searches'),
  ('0018_links_and_loose_keys'),
  ('0019_links_with_accented_hosts'),
  ('0020_feed_time');
