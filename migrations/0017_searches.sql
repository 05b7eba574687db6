-- #region tagger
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
