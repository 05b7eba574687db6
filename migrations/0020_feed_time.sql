-- #region tagger
ALTER TABLE "shares" ADD COLUMN "feed_updated_at" timestamp (3) with time zone;
-- #endregion
