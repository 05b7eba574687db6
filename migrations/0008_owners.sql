-- Whose data something is. Each user is an owner, and a feature may add owners that users share.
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

INSERT INTO owners SELECT id, id FROM users;

ALTER TABLE contents DROP CONSTRAINT contents_user_id_users_id_fk,
  ADD CONSTRAINT contents_user_id_owners_id_fk FOREIGN KEY (user_id) REFERENCES owners ON DELETE CASCADE;
