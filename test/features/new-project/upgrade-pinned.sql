-- A project's first migration as of 0015_suspension_and_recovery, with each feature's part marked.
-- Projects were made with it, so never edit it.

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
CREATE UNIQUE INDEX users_by_look ON users (look_key);

-- Whose data something is. Each user is an owner, and so may be something that users have together.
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

-- Failed guesses and registrations, by a digest of the address and what it tried.
CREATE TABLE attempts (
  key        text PRIMARY KEY,
  count      integer NOT NULL,
  expires_at timestamptz(3) NOT NULL
);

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

-- A secret that the login which asked for it has yet to confirm.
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

-- A browser that is away at a provider. With a user and a login, it is there to link an identity.
CREATE TABLE provider_flows (
  digest     text PRIMARY KEY,
  provider   text NOT NULL,
  user_id    uuid,
  login_id   uuid,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX provider_flows_by_expiry ON provider_flows (expires_at);
-- #endregion
