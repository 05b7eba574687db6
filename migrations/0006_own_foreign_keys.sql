-- Outside the schema public, these keys may point at another application's users. Point them at ours.
-- Rows whose owner is missing here are kept, under a disabled account that an admin can delete.
DO $$
DECLARE
  child text;
  key text;
BEGIN
  FOREACH child IN ARRAY ARRAY['contents', 'logins', 'personal_tokens', 'reset_codes'] LOOP
    key := child || '_user_id_users_id_fk';
    CONTINUE WHEN to_regclass(child) IS NULL OR EXISTS (SELECT FROM pg_constraint
      WHERE conrelid = to_regclass(child) AND conname = key AND confrelid = 'users'::regclass);
    EXECUTE format('ALTER TABLE %I DROP CONSTRAINT IF EXISTS %I', child, key);
    EXECUTE format($sql$
      INSERT INTO users (id, name, name_key, password_hash, role, disabled, created_at)
      SELECT DISTINCT user_id, 'recovered-' || user_id, 'recovered-' || user_id, '', 'user', true, now()
      FROM %I WHERE NOT EXISTS (SELECT FROM users WHERE users.id = user_id)$sql$, child);
    EXECUTE format('ALTER TABLE %I ADD CONSTRAINT %I FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE',
      child, key);
  END LOOP;
END $$;
