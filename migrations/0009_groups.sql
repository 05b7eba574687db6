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
  group_id   uuid NOT NULL,
  id         uuid NOT NULL,
  user_id    uuid NOT NULL, -- its maker
  role       text NOT NULL,
  digest     text NOT NULL CONSTRAINT group_invitations_digest_unique UNIQUE,
  expires_at timestamptz(3) NOT NULL,
  PRIMARY KEY (group_id, id),
  CONSTRAINT group_invitations_maker_fk FOREIGN KEY (group_id, user_id)
    REFERENCES group_members ON DELETE CASCADE
);

-- Leaves each group of a deleted user with an owner, or deletes it if nobody is left. It runs before
-- the cascade so as to lock a group before its members, as every other change does.
CREATE FUNCTION leave_groups() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  left_id uuid;
  heir uuid;
BEGIN
  FOR left_id IN
    SELECT id FROM groups WHERE id IN (SELECT group_id FROM group_members WHERE user_id = OLD.id)
    ORDER BY id FOR NO KEY UPDATE
  LOOP
    DELETE FROM group_members WHERE group_id = left_id AND user_id = OLD.id;
    SELECT user_id INTO heir FROM group_members WHERE group_id = left_id
    ORDER BY role = 'owner' DESC, role = 'editor' DESC, joined_at, user_id LIMIT 1;
    IF heir IS NULL THEN
      DELETE FROM owners WHERE id = left_id;
    ELSE
      UPDATE group_members SET role = 'owner' WHERE group_id = left_id AND user_id = heir;
    END IF;
  END LOOP;
  RETURN OLD;
END $$;

CREATE TRIGGER leave_groups BEFORE DELETE ON users FOR EACH ROW EXECUTE FUNCTION leave_groups();
