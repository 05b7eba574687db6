-- #region tagger
-- A link to a host such as bücher.example was at times stored as no link. Without a title key, a
-- content gets all its keys anew before the service listens.
UPDATE contents SET title_key = NULL
WHERE message ~ '(://|www\.)[^/\s]*[^\x01-\x7f]';
UPDATE trash SET title_key = NULL
WHERE message ~ '(://|www\.)[^/\s]*[^\x01-\x7f]';
-- #endregion
