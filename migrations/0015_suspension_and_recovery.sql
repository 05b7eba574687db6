ALTER TABLE shares
  ADD COLUMN suspended boolean NOT NULL DEFAULT false,
  ALTER COLUMN maker_id DROP NOT NULL,
  DROP CONSTRAINT shares_maker_id_users_id_fk,
  ADD CONSTRAINT shares_maker_id_users_id_fk FOREIGN KEY (maker_id) REFERENCES users ON DELETE SET NULL;

-- These links were dead only for as long as their maker was disabled, or no owner of their group.
UPDATE shares SET suspended = true
WHERE maker_id IN (SELECT id FROM users WHERE disabled)
  OR (user_id <> maker_id AND NOT EXISTS (
    SELECT FROM group_members member
    WHERE group_id = shares.user_id AND member.user_id = maker_id AND role = 'owner'));

ALTER TABLE group_invitations ADD COLUMN presented_by uuid[] NOT NULL DEFAULT '{}';

ALTER TABLE authenticators ADD COLUMN rescue_login_id uuid;

CREATE OR REPLACE FUNCTION leave_groups() RETURNS trigger LANGUAGE plpgsql AS $$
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
