--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE EXTENSION IF NOT EXISTS btree_gin WITH SCHEMA public;


CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;


CREATE FUNCTION public.add_owner() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  INSERT INTO owners VALUES (NEW.id, NEW.id);
  RETURN NULL;
END $$;


CREATE FUNCTION public.bytes_of(message text, tags text[]) RETURNS integer
    LANGUAGE sql STABLE
    AS $$
  SELECT octet_length(message) + octet_length(array_to_string(tags, ''))
$$;


CREATE FUNCTION public.change_library(owner uuid, added bigint, grown bigint) RETURNS void
    LANGUAGE plpgsql
    AS $$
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


CREATE FUNCTION public.end_mail_codes() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  DELETE FROM mail_codes WHERE user_id = NEW.id;
  RETURN NULL;
END $$;


CREATE FUNCTION public.index_deleted_contents() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET enable_hashjoin TO 'off'
    SET enable_mergejoin TO 'off'
    SET jit TO 'off'
    AS $$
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


CREATE FUNCTION public.index_inserted_contents() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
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


CREATE FUNCTION public.index_updated_contents() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET enable_hashjoin TO 'off'
    SET enable_mergejoin TO 'off'
    SET jit TO 'off'
    AS $$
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


CREATE FUNCTION public.leave_groups() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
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


CREATE FUNCTION public.signature_of(keys text[]) RETURNS bigint
    LANGUAGE plpgsql IMMUTABLE
    AS $$
DECLARE
  key text;
  bits bigint := 0;
BEGIN
  FOREACH key IN ARRAY keys LOOP
    bits := bits | (1::bigint << (get_byte(sha256(textsend(key)), 0) & 63));
  END LOOP;
  RETURN bits;
END $$;


CREATE FUNCTION public.weigh_trash() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  PERFORM change_library(user_id, 0, TG_ARGV[0]::integer * sum(bytes_of(message, changed.tags)))
  FROM changed GROUP BY user_id;
  RETURN NULL;
END $$;


SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.attempts (
    key text NOT NULL,
    count integer NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);


CREATE TABLE public.authenticators (
    user_id uuid NOT NULL,
    secret text NOT NULL,
    last_step integer NOT NULL,
    recovery_digests text[] NOT NULL
);


CREATE TABLE public.contents (
    user_id uuid NOT NULL,
    id uuid NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    updated_at timestamp(3) with time zone NOT NULL,
    message text NOT NULL,
    tags text[] NOT NULL,
    tag_keys text[] NOT NULL,
    search_key text NOT NULL
);


CREATE TABLE public.group_invitations (
    group_id uuid NOT NULL,
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    role text NOT NULL,
    digest text NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);


CREATE TABLE public.group_members (
    group_id uuid NOT NULL,
    user_id uuid NOT NULL,
    role text NOT NULL,
    joined_at timestamp(3) with time zone NOT NULL
);


CREATE TABLE public.groups (
    id uuid NOT NULL,
    name text NOT NULL
);


CREATE TABLE public.identities (
    user_id uuid NOT NULL,
    id uuid NOT NULL,
    provider text NOT NULL,
    issuer text NOT NULL,
    subject text NOT NULL,
    created_at timestamp(3) with time zone NOT NULL
);


CREATE TABLE public.libraries (
    user_id uuid NOT NULL,
    version uuid NOT NULL,
    total integer NOT NULL,
    bytes bigint NOT NULL
);


CREATE TABLE public.logins (
    user_id uuid NOT NULL,
    id uuid NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL,
    address text NOT NULL,
    user_agent text NOT NULL,
    refresh jsonb
);


CREATE TABLE public.mail_addresses (
    user_id uuid NOT NULL,
    email text NOT NULL
);


CREATE TABLE public.mail_codes (
    user_id uuid NOT NULL,
    purpose text NOT NULL,
    digest text NOT NULL,
    email text NOT NULL,
    wrong_tries integer NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);


CREATE TABLE public.owners (
    id uuid NOT NULL,
    user_id uuid
);


CREATE TABLE public.pending_secrets (
    user_id uuid NOT NULL,
    secret text NOT NULL,
    login_id uuid NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);


CREATE TABLE public.personal_tokens (
    user_id uuid NOT NULL,
    id uuid NOT NULL,
    name text NOT NULL,
    scope text NOT NULL,
    digest text NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone,
    last_used_at timestamp(3) with time zone
);


CREATE TABLE public.postings (
    user_id uuid NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    content_id uuid NOT NULL,
    tag_key text NOT NULL COLLATE pg_catalog."C",
    signature bigint NOT NULL
);


CREATE TABLE public.provider_flows (
    digest text NOT NULL,
    provider text NOT NULL,
    user_id uuid,
    login_id uuid,
    expires_at timestamp(3) with time zone NOT NULL
);


CREATE TABLE public.reset_codes (
    user_id uuid NOT NULL,
    digest text NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL,
    issuer_id uuid
);


CREATE TABLE public.shares (
    user_id uuid NOT NULL,
    id uuid NOT NULL,
    maker_id uuid NOT NULL,
    title text NOT NULL,
    q text NOT NULL,
    digest text NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone
);


CREATE TABLE public.tagger_migrations (
    name text NOT NULL
);


CREATE TABLE public.tags (
    user_id uuid NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    count integer NOT NULL
);


CREATE TABLE public.trash (
    user_id uuid NOT NULL,
    id uuid NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    updated_at timestamp(3) with time zone NOT NULL,
    deleted_at timestamp(3) with time zone NOT NULL,
    message text NOT NULL,
    tags text[] NOT NULL,
    tag_keys text[] NOT NULL,
    search_key text NOT NULL
);


CREATE TABLE public.users (
    id uuid NOT NULL,
    name text NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    password_hash text NOT NULL,
    role text NOT NULL,
    disabled boolean NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    look_key text COLLATE pg_catalog."C"
);


INSERT INTO public.attempts VALUES ('fSvVwZ46VSCV8uNMgILDaWwYvHGFy7D9x7dWRRSiKSc', 1, '2026-12-21 09:34:12.934+00');
INSERT INTO public.attempts VALUES ('L4AG7YAjiqpeUSMGWXUQvWmd8VDkJ04-AfWmt1xMJOk', 6, '2026-12-21 10:33:09.57+00');
INSERT INTO public.attempts VALUES ('FG0NNU3cJxyMXg1bT6Ot_GgB-bhwImgDb3UogEortKc', 1, '2026-12-21 09:48:13.929+00');


INSERT INTO public.authenticators VALUES ('01a297f2-9f6a-77cd-a932-11b159751521', 'U2SAWHRWQ6EFMTO2L576DOZICL6UHHDG', 59928186, '{8-e5q7HHC43Q43yb2z3S_ru7bfPXSe_YJ4fzVVTDIrg,ZGERpBnTQCcf5Iqoz8AYCLn_O_NZL9y_O2LUvvU7F_k,zgrAhlk-J5aOoA-I_Qa5FpdfyzfxjGazBS__uIJQU4A,g6oEJApgUQi3HMFAo7mOhTwykyknBU6OZz0OgNNFT70,PAFaSZEpbdSdtrwbDyz6y0tQlOn1ZG4xCtyCITikBHg,g2RU1b5BZDVmE2wD_OlzZFPdmGnULmmGSbsGCGaik6E,g44_6_lS5BiNHfVXs4A18tzprvBnRAO4Qd2y4ZVCaDs,WZvhpC4IGv9A61pAIiJObD1aHilYkkUkziR97-Im64Q,MiDujAP5W6Q2KWyceSGmbQ7rF-VUdoWiTMnK68Uk7_E}');


INSERT INTO public.contents VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-ad74-7061-82e8-0bb984648196', '2026-12-21 09:33:13.46+00', '2026-12-21 09:33:13.46+00', ' "Quoted", it''s
split
	and padded \N ', '{"a,b","say \"hi\"",rust}', '{"a,b","say \"hi\"",rust}', ' "quoted", it''s
split
	and padded \n Xa,bXsay "hi"Xrust');
INSERT INTO public.contents VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-ad9a-7073-b2e9-bba604efd7d7', '2026-12-21 09:33:13.498+00', '2026-12-21 09:33:13.498+00', '=SUM(A1:A2)', '{-1,'',"NULL","{x}","back\\slash"}', '{-1,'',"null","{x}","back\\slash"}', '=sum(a1:a2)X-1X''XnullX{x}Xback\slash');
INSERT INTO public.contents VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-adbd-707a-bb8a-38ef7070a467', '2026-12-21 09:33:13.533+00', '2026-12-21 09:33:13.533+00', 'Straße 日本語 עברית 👩‍👩‍👧 é   <b>$1</b>', '{Straße,lang/日本語,🏷️}', '{strasse,lang/日本語,🏷️}', 'strasse 日本語 עברית 👩‍👩‍👧 é   <b>$1</b>XstrasseXlang/日本語X🏷️');
INSERT INTO public.contents VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-add2-7775-9966-907867227307', '2026-12-21 09:33:13.554+00', '2026-12-21 09:33:13.554+00', '''; select 1; -- untagged', '{}', '{}', '''; select 1; -- untagged');
INSERT INTO public.contents VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-aded-71c2-b952-d31fd59a0096', '2026-12-21 09:33:13.581+00', '2026-12-21 09:33:13.581+00', 'A <title> & "more"
https://example.com/straße
  A note', '{"a,b",🏷️}', '{"a,b",🏷️}', 'a <title> & "more"
https://example.com/strasse
  a noteXa,bX🏷️');
INSERT INTO public.contents VALUES ('01a297f2-9d23-767e-9859-32894d475e32', '01a297f2-adfc-749e-bf4f-a8d4bcf65687', '2026-12-21 09:33:13.596+00', '2026-12-21 09:33:13.596+00', 'Another user''s', '{RUST}', '{rust}', 'another user''sXrust');
INSERT INTO public.contents VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-ad32-738a-a2bd-81fca5519ae5', '2026-12-21 09:33:13.393+00', '2026-12-21 09:33:13.633+00', 'https://example.com/?a=1&b=%20#c', '{Rust,"to read",c++,edited}', '{rust,"to read",c++,edited}', 'https://example.com/?a=1&b=%20#cXrustXto readXc++Xedited');
INSERT INTO public.contents VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '01a297f2-ae9b-7532-90e0-d431c65f5bd4', '2026-12-21 09:33:13.755+00', '2026-12-21 09:33:13.755+00', 'By the owner', '{Rust}', '{rust}', 'by the ownerXrust');
INSERT INTO public.contents VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '01a297f2-aeb3-7109-b953-3ed53f222a66', '2026-12-21 09:33:13.779+00', '2026-12-21 09:33:13.779+00', 'By the member', '{ours}', '{ours}', 'by the memberXours');


INSERT INTO public.group_invitations VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '01a297f2-aecb-734f-b10e-ddcf15ed9587', '01a297f2-9ef8-755f-bd97-d15649014d5e', 'reader', 'xBCWArSCwtSp0Yz5udPZ4cIFvyAyU3OErdz5O6a6Faw', '2026-12-28 09:33:13.803+00');


INSERT INTO public.group_members VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '01a297f2-9ef8-755f-bd97-d15649014d5e', 'owner', '2026-12-21 09:33:13.673+00');
INSERT INTO public.group_members VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '01a297f2-9f34-7223-8dbe-a48e5059dcbe', 'editor', '2026-12-21 09:33:13.725+00');


INSERT INTO public.groups VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', 'Reading & <writing> ✓');


INSERT INTO public.identities VALUES ('01a297f2-ac81-775a-b72e-fd4ab1293155', '01a297f2-ac81-775a-b72f-02eb22c53af4', 'pinned', 'http://127.0.0.1:39483', 'subject-1', '2026-12-21 09:33:13.217+00');


INSERT INTO public.libraries VALUES ('01a297f2-9d23-767e-9859-32894d475e32', '9c3f1703-132d-4bab-b773-9ee2dcde49bf', 1, 18);
INSERT INTO public.libraries VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '92158599-6215-4490-bada-560152d215e1', 6, 353);
INSERT INTO public.libraries VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '1991fe9f-e54f-4e5d-8d6b-991a03367a62', 2, 68);


INSERT INTO public.logins VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-a007-72d1-9db1-3d12aa92c239', '2026-12-21 09:33:10.024+00', '2036-12-18 09:33:10.023+00', '127.0.0.1', 'node', NULL);
INSERT INTO public.logins VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-aa59-7421-8cea-a0829b20cca1', '2026-12-21 09:33:12.665+00', '2036-12-18 09:33:12.665+00', '127.0.0.1', 'node', NULL);
INSERT INTO public.logins VALUES ('01a297f2-9d23-767e-9859-32894d475e32', '01a297f2-aaa5-704f-8765-fa67792ba87f', '2026-12-21 09:33:12.741+00', '2036-12-18 09:33:12.741+00', '127.0.0.1', 'node', NULL);
INSERT INTO public.logins VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-aafb-73c2-bb1e-d8e2f6e9954a', '2026-12-21 09:33:12.827+00', '2036-12-18 09:33:12.863+00', '127.0.0.1', 'node', '{"family": "FFJykEng_8Z1lTVnhcP89YgZu6WDt7PHUn6f4KyL7DE", "current": "TwK8E1eDCxgUz7OkVQHJNV5nl9sXWoJ8mIs3d3ad7eU", "rotation": {"at": "2026-12-21T09:33:12.863Z", "salt": "whXEiyI4YpFVvffazWi4j_EzGJWEHB4n"}}');
INSERT INTO public.logins VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-ab3c-777a-a9f2-a02baa8ed40b', '2026-12-21 09:33:12.892+00', '2036-12-18 09:33:12.892+00', '127.0.0.1', 'node', '{"family": "FCYnyczYCSGn9Tf5gn423NQeHnsIv-PUjQoyxGMc6jA", "current": "QQN92Nzeu4Z__LmcAuwirkzNCAEy_4XGS4jPZX-aGnM"}');
INSERT INTO public.logins VALUES ('01a297f2-9f34-7223-8dbe-a48e5059dcbe', '01a297f2-ab4e-704e-8366-548ca50d946e', '2026-12-21 09:33:12.91+00', '2036-12-18 09:33:12.91+00', '127.0.0.1', 'node', NULL);
INSERT INTO public.logins VALUES ('01a297f2-9f6a-77cd-a932-11b159751521', '01a297f2-ab5d-7605-ba74-186d9a464793', '2026-12-21 09:33:12.925+00', '2036-12-18 09:33:12.925+00', '127.0.0.1', 'node', NULL);
INSERT INTO public.logins VALUES ('01a297f2-ac81-775a-b72e-fd4ab1293155', '01a297f2-acab-7271-b572-37a8b0b84444', '2026-12-21 09:33:13.259+00', '2036-12-18 09:33:13.286+00', '127.0.0.1', 'node', '{"family": "GZLNnWm1HyEFZ0aNcamTBj-XzbqcUFGoiuAOPejbUhw", "current": "h3YxSYYH6CwNH_xADiF0F8vJM8mgdLeiAnunw9x0zVw", "rotation": {"at": "2026-12-21T09:33:13.286Z", "salt": "px8GlSDgJAWeGYA20iZKpmXO_8r6TCG2"}}');
INSERT INTO public.logins VALUES ('01a297f2-9f6a-77cd-a932-11b159751521', '01a297f2-b058-762d-b511-88ab36850d16', '2026-12-21 09:33:14.2+00', '2036-12-18 09:33:14.2+00', '127.0.0.1', 'node', NULL);


INSERT INTO public.mail_addresses VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'owner+pinned@example.com');




INSERT INTO public.owners VALUES ('01a297f2-9d23-767e-9859-32894d475e32', '01a297f2-9d23-767e-9859-32894d475e32');
INSERT INTO public.owners VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-9ef8-755f-bd97-d15649014d5e');
INSERT INTO public.owners VALUES ('01a297f2-9f34-7223-8dbe-a48e5059dcbe', '01a297f2-9f34-7223-8dbe-a48e5059dcbe');
INSERT INTO public.owners VALUES ('01a297f2-9f6a-77cd-a932-11b159751521', '01a297f2-9f6a-77cd-a932-11b159751521');
INSERT INTO public.owners VALUES ('01a297f2-9f9f-74a7-988b-cdf26e47a664', '01a297f2-9f9f-74a7-988b-cdf26e47a664');
INSERT INTO public.owners VALUES ('01a297f2-9fbe-70a4-9ede-2cc9629bcbe2', '01a297f2-9fbe-70a4-9ede-2cc9629bcbe2');
INSERT INTO public.owners VALUES ('01a297f2-ac81-775a-b72e-fd4ab1293155', '01a297f2-ac81-775a-b72e-fd4ab1293155');
INSERT INTO public.owners VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', NULL);




INSERT INTO public.personal_tokens VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-ace9-7765-b602-e79d982289c6', 'To read ✓', 'read', 'j1PYi0BIJur_JFbi0k-8iEMZ_E_rqCvW_wNeas3qWFo', '2026-12-21 09:33:13.321+00', NULL, NULL);
INSERT INTO public.personal_tokens VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-ad07-75f2-9265-a47e3a003c5b', 'To write ✓', 'write', 'E8c8m7HqqBPXnyxO-y850otk_zhBo9QVhH1iKHD-0_4', '2026-12-21 09:33:13.351+00', '2999-01-01 00:00:00+00', NULL);


INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.46+00', '01a297f2-ad74-7061-82e8-0bb984648196', 'a,b', 18014399583485952);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.46+00', '01a297f2-ad74-7061-82e8-0bb984648196', 'rust', 18014399583485952);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.46+00', '01a297f2-ad74-7061-82e8-0bb984648196', 'say "hi"', 18014399583485952);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.498+00', '01a297f2-ad9a-7073-b2e9-bba604efd7d7', '''', 4503874641068032);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.498+00', '01a297f2-ad9a-7073-b2e9-bba604efd7d7', '-1', 4503874641068032);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.498+00', '01a297f2-ad9a-7073-b2e9-bba604efd7d7', 'back\slash', 4503874641068032);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.498+00', '01a297f2-ad9a-7073-b2e9-bba604efd7d7', 'null', 4503874641068032);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.498+00', '01a297f2-ad9a-7073-b2e9-bba604efd7d7', '{x}', 4503874641068032);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.533+00', '01a297f2-adbd-707a-bb8a-38ef7070a467', 'lang/日本語', 4227072);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.533+00', '01a297f2-adbd-707a-bb8a-38ef7070a467', 'strasse', 4227072);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.533+00', '01a297f2-adbd-707a-bb8a-38ef7070a467', '🏷️', 4227072);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.581+00', '01a297f2-aded-71c2-b952-d31fd59a0096', 'a,b', 1077936128);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.581+00', '01a297f2-aded-71c2-b952-d31fd59a0096', '🏷️', 1077936128);
INSERT INTO public.postings VALUES ('01a297f2-9d23-767e-9859-32894d475e32', '2026-12-21 09:33:13.596+00', '01a297f2-adfc-749e-bf4f-a8d4bcf65687', 'rust', 262144);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.393+00', '01a297f2-ad32-738a-a2bd-81fca5519ae5', 'rust', 144115190223618048);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.393+00', '01a297f2-ad32-738a-a2bd-81fca5519ae5', 'to read', 144115190223618048);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.393+00', '01a297f2-ad32-738a-a2bd-81fca5519ae5', 'c++', 144115190223618048);
INSERT INTO public.postings VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '2026-12-21 09:33:13.393+00', '01a297f2-ad32-738a-a2bd-81fca5519ae5', 'edited', 144115190223618048);
INSERT INTO public.postings VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '2026-12-21 09:33:13.755+00', '01a297f2-ae9b-7532-90e0-d431c65f5bd4', 'rust', 262144);
INSERT INTO public.postings VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '2026-12-21 09:33:13.779+00', '01a297f2-aeb3-7109-b953-3ed53f222a66', 'ours', 70368744177664);




INSERT INTO public.reset_codes VALUES ('01a297f2-9f9f-74a7-988b-cdf26e47a664', 'dqdBOQcJkBAKDqmGJWFsoSduCL48_cGkDxAxqnhXV_A', '2036-12-18 09:33:12.781+00', '01a297f2-9d23-767e-9859-32894d475e32');


INSERT INTO public.shares VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-aee1-714a-8f2a-e1a72349b869', '01a297f2-9ef8-755f-bd97-d15649014d5e', 'Shared ✓', '#rust', 'Id08jEJFlMLzGXTtyeE-Uprn89G7_hYSeW4k-jcrjuQ', '2026-12-21 09:33:13.825+00', NULL);
INSERT INTO public.shares VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '01a297f2-af0f-75c5-a57c-597758b76597', '01a297f2-9ef8-755f-bd97-d15649014d5e', 'Shared ✓', '#rust', 'Bp-PWBXOLK59OWDWg1zCEXxqpnSo7ZRy7_R41VNYfoA', '2026-12-21 09:33:13.871+00', NULL);


INSERT INTO public.tagger_migrations VALUES ('0000_extensions');
INSERT INTO public.tagger_migrations VALUES ('0001_users_and_contents');
INSERT INTO public.tagger_migrations VALUES ('0002_tag_triggers');
INSERT INTO public.tagger_migrations VALUES ('0003_listing_indexes');
INSERT INTO public.tagger_migrations VALUES ('0004_accounts');
INSERT INTO public.tagger_migrations VALUES ('0005_look_keys_and_issuers');
INSERT INTO public.tagger_migrations VALUES ('0006_own_foreign_keys');
INSERT INTO public.tagger_migrations VALUES ('0007_libraries_and_signatures');
INSERT INTO public.tagger_migrations VALUES ('0008_owners');
INSERT INTO public.tagger_migrations VALUES ('0009_groups');
INSERT INTO public.tagger_migrations VALUES ('0010_shares');
INSERT INTO public.tagger_migrations VALUES ('0011_mail');
INSERT INTO public.tagger_migrations VALUES ('0012_two_step');
INSERT INTO public.tagger_migrations VALUES ('0013_identities');
INSERT INTO public.tagger_migrations VALUES ('0014_trash');


INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'say "hi"', 'say "hi"', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '''', '''', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '-1', '-1', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'back\slash', 'back\slash', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'null', 'NULL', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '{x}', '{x}', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'lang/日本語', 'lang/日本語', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'strasse', 'Straße', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'a,b', 'a,b', 2);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '🏷️', '🏷️', 2);
INSERT INTO public.tags VALUES ('01a297f2-9d23-767e-9859-32894d475e32', 'rust', 'RUST', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'c++', 'c++', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'edited', 'edited', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'to read', 'to read', 1);
INSERT INTO public.tags VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', 'ours', 'ours', 1);
INSERT INTO public.tags VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'rust', 'Rust', 2);
INSERT INTO public.tags VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', 'rust', 'Rust', 1);


INSERT INTO public.trash VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', '01a297f2-aeee-7556-828e-f34bceaf603f', '2026-12-21 09:33:13.838+00', '2026-12-21 09:33:13.838+00', '2026-12-21 09:33:13.86+00', 'Thrown away, ''for now''', '{rust,Rückkehr}', '{rust,rückkehr}', 'thrown away, ''for now''XrustXrückkehr');
INSERT INTO public.trash VALUES ('01a297f2-ae45-7760-91e3-6c5dfb00aebd', '01a297f2-af1b-744d-b9bf-0e933ff7dc07', '2026-12-21 09:33:13.883+00', '2026-12-21 09:33:13.883+00', '2026-12-21 09:33:13.904+00', 'Thrown away, ''for now''', '{rust,Rückkehr}', '{rust,rückkehr}', 'thrown away, ''for now''XrustXrückkehr');


INSERT INTO public.users VALUES ('01a297f2-9d23-767e-9859-32894d475e32', 'root', 'root', '$2b$04$L42InY91n9umzAzipsns5uZFDpx7vBm2lvu7WXx0st.iElZnQCnHm', 'admin', false, '2026-12-21 09:33:09.283+00', 'root');
INSERT INTO public.users VALUES ('01a297f2-9ef8-755f-bd97-d15649014d5e', 'Café''s owner', 'café''s owner', '$2b$04$YDudTK2sT718ydy456FYe.P7dN8a.2QU6t5nXhd9wrMObn0.Jbh4K', 'user', false, '2026-12-21 09:33:09.752+00', 'café''s owner');
INSERT INTO public.users VALUES ('01a297f2-9f34-7223-8dbe-a48e5059dcbe', 'member', 'member', '$2b$04$03S7mShtr6uTKxn5Z1DEFuUiS3aGDnLmi7irWF2lLsjLHVJ.EN5n.', 'user', false, '2026-12-21 09:33:09.812+00', 'member');
INSERT INTO public.users VALUES ('01a297f2-9f6a-77cd-a932-11b159751521', 'guarded', 'guarded', '$2b$04$KP11I5OeGHhtdnb2HRxTuO8tV.atSr.CnNi6gQxgxgbxPdNNNMfr2', 'user', false, '2026-12-21 09:33:09.866+00', 'guarded');
INSERT INTO public.users VALUES ('01a297f2-9f9f-74a7-988b-cdf26e47a664', '忘れた', '忘れた', '$2b$04$8p3LzAilI2SxLVtOFlot0utXEgy9ZBGK8Mdzbm6TFBi4wSCUpXYRG', 'user', false, '2026-12-21 09:33:09.919+00', '忘れた');
INSERT INTO public.users VALUES ('01a297f2-9fbe-70a4-9ede-2cc9629bcbe2', 'disabled', 'disabled', '$2b$04$GEjZhxh.TlPWCQmU.AuYxu1egNP1ymRkkXmXMEBPg91i/63XsCs2.', 'user', true, '2026-12-21 09:33:09.95+00', 'disabled');
INSERT INTO public.users VALUES ('01a297f2-ac81-775a-b72e-fd4ab1293155', 'subject-1', 'subject-1', '', 'user', false, '2026-12-21 09:33:13.217+00', 'subject-1');


ALTER TABLE ONLY public.attempts
    ADD CONSTRAINT attempts_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.authenticators
    ADD CONSTRAINT authenticators_pkey PRIMARY KEY (user_id);


ALTER TABLE ONLY public.contents
    ADD CONSTRAINT contents_pkey PRIMARY KEY (user_id, id);


ALTER TABLE ONLY public.group_invitations
    ADD CONSTRAINT group_invitations_digest_unique UNIQUE (digest);


ALTER TABLE ONLY public.group_invitations
    ADD CONSTRAINT group_invitations_pkey PRIMARY KEY (group_id, id);


ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_pkey PRIMARY KEY (group_id, user_id);


ALTER TABLE ONLY public.groups
    ADD CONSTRAINT groups_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_pkey PRIMARY KEY (user_id, id);


ALTER TABLE ONLY public.libraries
    ADD CONSTRAINT libraries_pkey PRIMARY KEY (user_id);


ALTER TABLE ONLY public.logins
    ADD CONSTRAINT logins_pkey PRIMARY KEY (user_id, id);


ALTER TABLE ONLY public.mail_addresses
    ADD CONSTRAINT mail_addresses_pkey PRIMARY KEY (user_id);


ALTER TABLE ONLY public.mail_codes
    ADD CONSTRAINT mail_codes_digest_unique UNIQUE (digest);


ALTER TABLE ONLY public.mail_codes
    ADD CONSTRAINT mail_codes_pkey PRIMARY KEY (user_id, purpose);


ALTER TABLE ONLY public.owners
    ADD CONSTRAINT owners_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.owners
    ADD CONSTRAINT owners_user_id_unique UNIQUE (user_id);


ALTER TABLE ONLY public.pending_secrets
    ADD CONSTRAINT pending_secrets_pkey PRIMARY KEY (user_id);


ALTER TABLE ONLY public.personal_tokens
    ADD CONSTRAINT personal_tokens_digest_unique UNIQUE (digest);


ALTER TABLE ONLY public.personal_tokens
    ADD CONSTRAINT personal_tokens_pkey PRIMARY KEY (user_id, id);


ALTER TABLE ONLY public.postings
    ADD CONSTRAINT postings_pkey PRIMARY KEY (user_id, tag_key, created_at, content_id) INCLUDE (signature);


ALTER TABLE ONLY public.provider_flows
    ADD CONSTRAINT provider_flows_pkey PRIMARY KEY (digest);


ALTER TABLE ONLY public.reset_codes
    ADD CONSTRAINT reset_codes_digest_unique UNIQUE (digest);


ALTER TABLE ONLY public.reset_codes
    ADD CONSTRAINT reset_codes_pkey PRIMARY KEY (user_id);


ALTER TABLE ONLY public.shares
    ADD CONSTRAINT shares_digest_unique UNIQUE (digest);


ALTER TABLE ONLY public.shares
    ADD CONSTRAINT shares_pkey PRIMARY KEY (user_id, id);


ALTER TABLE ONLY public.tagger_migrations
    ADD CONSTRAINT tagger_migrations_pkey PRIMARY KEY (name);


ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_pkey PRIMARY KEY (user_id, key);


ALTER TABLE ONLY public.trash
    ADD CONSTRAINT trash_pkey PRIMARY KEY (user_id, id);


ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_name_key_unique UNIQUE (name_key);


ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);


CREATE INDEX contents_by_text ON public.contents USING gin (user_id, search_key public.gin_trgm_ops);


CREATE INDEX contents_by_time ON public.contents USING btree (user_id, created_at, id);


CREATE INDEX contents_untagged ON public.contents USING btree (user_id, created_at, id) WHERE (tag_keys = '{}'::text[]);


CREATE INDEX group_members_by_user ON public.group_members USING btree (user_id, group_id);


CREATE UNIQUE INDEX identities_by_subject ON public.identities USING btree (provider, issuer, subject);


CREATE UNIQUE INDEX logins_by_family ON public.logins USING btree (((refresh ->> 'family'::text)));


CREATE INDEX provider_flows_by_expiry ON public.provider_flows USING btree (expires_at);


CREATE INDEX shares_by_maker ON public.shares USING btree (maker_id);


CREATE INDEX tags_by_count ON public.tags USING btree (user_id, count DESC, key);


CREATE INDEX trash_by_age ON public.trash USING btree (deleted_at);


CREATE INDEX trash_by_time ON public.trash USING btree (user_id, deleted_at, id);


CREATE INDEX users_by_look ON public.users USING btree (look_key);


CREATE TRIGGER add_owner AFTER INSERT ON public.users FOR EACH ROW EXECUTE FUNCTION public.add_owner();


CREATE TRIGGER end_mail_codes AFTER UPDATE ON public.users FOR EACH ROW WHEN ((new.disabled OR (new.password_hash <> old.password_hash))) EXECUTE FUNCTION public.end_mail_codes();


CREATE TRIGGER index_deleted AFTER DELETE ON public.contents REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION public.index_deleted_contents();


CREATE TRIGGER index_inserted AFTER INSERT ON public.contents REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.index_inserted_contents();


CREATE TRIGGER index_updated AFTER UPDATE ON public.contents REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.index_updated_contents();


CREATE TRIGGER leave_groups BEFORE DELETE ON public.users FOR EACH ROW EXECUTE FUNCTION public.leave_groups();


CREATE TRIGGER weigh_deleted AFTER DELETE ON public.trash REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.weigh_trash('-1');


CREATE TRIGGER weigh_inserted AFTER INSERT ON public.trash REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.weigh_trash('1');


ALTER TABLE ONLY public.authenticators
    ADD CONSTRAINT authenticators_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.contents
    ADD CONSTRAINT contents_user_id_owners_id_fk FOREIGN KEY (user_id) REFERENCES public.owners(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.group_invitations
    ADD CONSTRAINT group_invitations_maker_fk FOREIGN KEY (group_id, user_id) REFERENCES public.group_members(group_id, user_id) ON DELETE CASCADE;


ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_group_id_groups_id_fk FOREIGN KEY (group_id) REFERENCES public.groups(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.groups
    ADD CONSTRAINT groups_id_owners_id_fk FOREIGN KEY (id) REFERENCES public.owners(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.logins
    ADD CONSTRAINT logins_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.mail_addresses
    ADD CONSTRAINT mail_addresses_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.mail_codes
    ADD CONSTRAINT mail_codes_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.owners
    ADD CONSTRAINT owners_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.pending_secrets
    ADD CONSTRAINT pending_secrets_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.personal_tokens
    ADD CONSTRAINT personal_tokens_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.reset_codes
    ADD CONSTRAINT reset_codes_issuer_id_users_id_fk FOREIGN KEY (issuer_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.reset_codes
    ADD CONSTRAINT reset_codes_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.shares
    ADD CONSTRAINT shares_maker_id_users_id_fk FOREIGN KEY (maker_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.shares
    ADD CONSTRAINT shares_user_id_owners_id_fk FOREIGN KEY (user_id) REFERENCES public.owners(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.trash
    ADD CONSTRAINT trash_user_id_owners_id_fk FOREIGN KEY (user_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


