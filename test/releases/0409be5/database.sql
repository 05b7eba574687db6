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
  INSERT INTO postings (user_id, created_at, content_id, tag_key)
  SELECT user_id, created_at, id, key FROM new_rows, unnest(tag_keys) AS key
  ORDER BY user_id, key COLLATE "C", created_at, id; -- in index order, which a large import needs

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
    SELECT user_id, created_at, id, unnest(tag_keys) FROM old_rows
    EXCEPT SELECT user_id, created_at, id, unnest(tag_keys) FROM new_rows);

  INSERT INTO postings (user_id, created_at, content_id, tag_key)
  SELECT user_id, created_at, id, unnest(tag_keys) FROM new_rows
  EXCEPT SELECT user_id, created_at, id, unnest(tag_keys) FROM old_rows;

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


SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.attempts (
    key text NOT NULL,
    count integer NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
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


CREATE TABLE public.logins (
    user_id uuid NOT NULL,
    id uuid NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL,
    address text NOT NULL,
    user_agent text NOT NULL,
    refresh jsonb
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
    tag_key text NOT NULL COLLATE pg_catalog."C"
);


CREATE TABLE public.reset_codes (
    user_id uuid NOT NULL,
    digest text NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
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


CREATE TABLE public.users (
    id uuid NOT NULL,
    name text NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    password_hash text NOT NULL,
    role text NOT NULL,
    disabled boolean NOT NULL,
    created_at timestamp(3) with time zone NOT NULL
);


INSERT INTO public.attempts VALUES ('L4AG7YAjiqpeUSMGWXUQvWmd8VDkJ04-AfWmt1xMJOk', 3, '2026-12-20 20:16:52.665+00');


INSERT INTO public.contents VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b367-7393-bcc3-f9bc498d1aab', '2026-12-20 19:16:54.759+00', '2026-12-20 19:16:54.759+00', ' "Quoted", it''s
split
	and padded \N ', '{"a,b","say \"hi\"",rust}', '{"a,b","say \"hi\"",rust}', ' "quoted", it''s
split
	and padded \n Xa,bXsay "hi"Xrust');
INSERT INTO public.contents VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b36c-70aa-a31e-d926cbee2569', '2026-12-20 19:16:54.764+00', '2026-12-20 19:16:54.764+00', '=SUM(A1:A2)', '{-1,'',"NULL","{x}","back\\slash"}', '{-1,'',"null","{x}","back\\slash"}', '=sum(a1:a2)X-1X''XnullX{x}Xback\slash');
INSERT INTO public.contents VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b36f-7124-8ae3-34c837aa77a5', '2026-12-20 19:16:54.767+00', '2026-12-20 19:16:54.767+00', 'Straße 日本語 עברית 👩‍👩‍👧 é   <b>$1</b>', '{Straße,lang/日本語,🏷️}', '{strasse,lang/日本語,🏷️}', 'strasse 日本語 עברית 👩‍👩‍👧 é   <b>$1</b>XstrasseXlang/日本語X🏷️');
INSERT INTO public.contents VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b373-75fe-9de1-5d1610116341', '2026-12-20 19:16:54.771+00', '2026-12-20 19:16:54.771+00', '''; select 1; -- untagged', '{}', '{}', '''; select 1; -- untagged');
INSERT INTO public.contents VALUES ('01a294e2-aae4-7108-b580-e5f382d137c5', '01a294e2-b378-7085-86d1-bbf01ec050e1', '2026-12-20 19:16:54.776+00', '2026-12-20 19:16:54.776+00', 'Another user''s', '{RUST}', '{rust}', 'another user''sXrust');
INSERT INTO public.contents VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b358-7090-9296-7eef9ee6e413', '2026-12-20 19:16:54.744+00', '2026-12-20 19:16:54.782+00', 'https://example.com/?a=1&b=%20#c', '{Rust,"to read",c++,edited}', '{rust,"to read",c++,edited}', 'https://example.com/?a=1&b=%20#cXrustXto readXc++Xedited');


INSERT INTO public.logins VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-ac22-70b3-89f4-cbfe7b953ea0', '2026-12-20 19:16:52.898+00', '2036-12-17 19:16:52.898+00', '127.0.0.1', 'node', NULL);
INSERT INTO public.logins VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b2b7-724f-ad89-04339c03a961', '2026-12-20 19:16:54.583+00', '2036-12-17 19:16:54.583+00', '127.0.0.1', 'node', NULL);
INSERT INTO public.logins VALUES ('01a294e2-aae4-7108-b580-e5f382d137c5', '01a294e2-b2e3-70fe-9915-492f53c27c79', '2026-12-20 19:16:54.627+00', '2036-12-17 19:16:54.627+00', '127.0.0.1', 'node', NULL);
INSERT INTO public.logins VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b32d-7146-ae38-6b12ecd5653f', '2026-12-20 19:16:54.701+00', '2036-12-17 19:16:54.711+00', '127.0.0.1', 'node', '{"family": "_ooAqfIzIrXbuwnStVbA30RtZvQ6fw1HYPHjVT67EDs", "current": "PLOLvoryuWohC1zcUoLSeFlDwPEhbjT8BKFxtmFgCXc", "rotation": {"at": "2026-12-20T19:16:54.711Z", "salt": "ajQ-AwNT7Nk-ayQU0QD2hRXx6k48d4-O"}}');
INSERT INTO public.logins VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b344-77c9-a887-236e660575bc', '2026-12-20 19:16:54.724+00', '2036-12-17 19:16:54.724+00', '127.0.0.1', 'node', '{"family": "vefLwNr1P6jJDJBBUaDE1ucB0mhbSoUuQI-qoud2HMA", "current": "7zV0Car9sF6bfolW6Mz-htjhMm5RUlK4xidck6_6XMg"}');


INSERT INTO public.personal_tokens VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b34f-743d-8325-09acaf4e0aad', 'To read ✓', 'read', 'A1FYN9KOh3H8RgjuYC3QgqPZJEg-iFrsvpwjzitGfbo', '2026-12-20 19:16:54.735+00', NULL, NULL);
INSERT INTO public.personal_tokens VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '01a294e2-b354-736c-af0f-95bcf92a422e', 'To write ✓', 'write', '2lnnmq55HuR4in1kfhJ8AT2G53ktNR7-PWVJCjdWZjc', '2026-12-20 19:16:54.74+00', '2999-01-01 00:00:00+00', NULL);


INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.744+00', '01a294e2-b358-7090-9296-7eef9ee6e413', 'c++');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.744+00', '01a294e2-b358-7090-9296-7eef9ee6e413', 'rust');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.744+00', '01a294e2-b358-7090-9296-7eef9ee6e413', 'to read');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.759+00', '01a294e2-b367-7393-bcc3-f9bc498d1aab', 'a,b');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.759+00', '01a294e2-b367-7393-bcc3-f9bc498d1aab', 'rust');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.759+00', '01a294e2-b367-7393-bcc3-f9bc498d1aab', 'say "hi"');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.764+00', '01a294e2-b36c-70aa-a31e-d926cbee2569', '''');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.764+00', '01a294e2-b36c-70aa-a31e-d926cbee2569', '-1');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.764+00', '01a294e2-b36c-70aa-a31e-d926cbee2569', 'back\slash');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.764+00', '01a294e2-b36c-70aa-a31e-d926cbee2569', 'null');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.764+00', '01a294e2-b36c-70aa-a31e-d926cbee2569', '{x}');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.767+00', '01a294e2-b36f-7124-8ae3-34c837aa77a5', 'lang/日本語');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.767+00', '01a294e2-b36f-7124-8ae3-34c837aa77a5', 'strasse');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.767+00', '01a294e2-b36f-7124-8ae3-34c837aa77a5', '🏷️');
INSERT INTO public.postings VALUES ('01a294e2-aae4-7108-b580-e5f382d137c5', '2026-12-20 19:16:54.776+00', '01a294e2-b378-7085-86d1-bbf01ec050e1', 'rust');
INSERT INTO public.postings VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '2026-12-20 19:16:54.744+00', '01a294e2-b358-7090-9296-7eef9ee6e413', 'edited');


INSERT INTO public.reset_codes VALUES ('01a294e2-abee-763f-b97a-7c976cfcbe0c', 'mZAHeGlElPOP7rLs1-LsZ4fd-H97MQw7mfZWiz4lcTI', '2036-12-17 19:16:54.659+00');


INSERT INTO public.tagger_migrations VALUES ('0000_extensions');
INSERT INTO public.tagger_migrations VALUES ('0001_users_and_contents');
INSERT INTO public.tagger_migrations VALUES ('0002_tag_triggers');
INSERT INTO public.tagger_migrations VALUES ('0003_listing_indexes');
INSERT INTO public.tagger_migrations VALUES ('0004_accounts');


INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'a,b', 'a,b', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'say "hi"', 'say "hi"', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '''', '''', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '-1', '-1', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'back\slash', 'back\slash', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'null', 'NULL', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '{x}', '{x}', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'lang/日本語', 'lang/日本語', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'strasse', 'Straße', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', '🏷️', '🏷️', 1);
INSERT INTO public.tags VALUES ('01a294e2-aae4-7108-b580-e5f382d137c5', 'rust', 'RUST', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'c++', 'c++', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'edited', 'edited', 1);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'rust', 'Rust', 2);
INSERT INTO public.tags VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'to read', 'to read', 1);


INSERT INTO public.users VALUES ('01a294e2-aae4-7108-b580-e5f382d137c5', 'root', 'root', '$2b$04$yx5nXtxUkxC5ZQZLUoWxR.ZL1t8NnvYoMAmrKMM8dd51X/HvkwUui', 'admin', false, '2026-12-20 19:16:52.581+00');
INSERT INTO public.users VALUES ('01a294e2-abc6-74ad-93ce-8fad638e1ae9', 'Zoë O''Neil', 'zoë o''neil', '$2b$04$6lgoGtbkbcwuQrw3A/NwSe9n96UXrh3w1yxfvbz4ugNZKxYFN1D6y', 'user', false, '2026-12-20 19:16:52.806+00');
INSERT INTO public.users VALUES ('01a294e2-abee-763f-b97a-7c976cfcbe0c', '忘れた', '忘れた', '$2b$04$57t95OrRqyKY7f1v/46igOPu8FTxPEr7WSOP/gekmTsFUBkdkbvZ.', 'user', false, '2026-12-20 19:16:52.846+00');
INSERT INTO public.users VALUES ('01a294e2-ac07-75f7-a10a-2087910b614a', 'disabled', 'disabled', '$2b$04$C.GOfaog4wuaZsaSNxiPBOytL2SIGlJSHsYMmnBhROsZq/of59/cy', 'user', true, '2026-12-20 19:16:52.871+00');


ALTER TABLE ONLY public.attempts
    ADD CONSTRAINT attempts_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.contents
    ADD CONSTRAINT contents_pkey PRIMARY KEY (user_id, id);


ALTER TABLE ONLY public.logins
    ADD CONSTRAINT logins_pkey PRIMARY KEY (user_id, id);


ALTER TABLE ONLY public.personal_tokens
    ADD CONSTRAINT personal_tokens_digest_unique UNIQUE (digest);


ALTER TABLE ONLY public.personal_tokens
    ADD CONSTRAINT personal_tokens_pkey PRIMARY KEY (user_id, id);


ALTER TABLE ONLY public.postings
    ADD CONSTRAINT postings_pkey PRIMARY KEY (user_id, tag_key, created_at, content_id);


ALTER TABLE ONLY public.reset_codes
    ADD CONSTRAINT reset_codes_digest_unique UNIQUE (digest);


ALTER TABLE ONLY public.reset_codes
    ADD CONSTRAINT reset_codes_pkey PRIMARY KEY (user_id);


ALTER TABLE ONLY public.tagger_migrations
    ADD CONSTRAINT tagger_migrations_pkey PRIMARY KEY (name);


ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_pkey PRIMARY KEY (user_id, key);


ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_name_key_unique UNIQUE (name_key);


ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);


CREATE INDEX contents_by_text ON public.contents USING gin (user_id, search_key public.gin_trgm_ops);


CREATE INDEX contents_by_time ON public.contents USING btree (user_id, created_at, id);


CREATE INDEX contents_untagged ON public.contents USING btree (user_id, created_at, id) WHERE (tag_keys = '{}'::text[]);


CREATE UNIQUE INDEX logins_by_family ON public.logins USING btree (((refresh ->> 'family'::text)));


CREATE INDEX tags_by_count ON public.tags USING btree (user_id, count DESC, key);


CREATE TRIGGER index_deleted AFTER DELETE ON public.contents REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION public.index_deleted_contents();


CREATE TRIGGER index_inserted AFTER INSERT ON public.contents REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.index_inserted_contents();


CREATE TRIGGER index_updated AFTER UPDATE ON public.contents REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.index_updated_contents();


ALTER TABLE ONLY public.contents
    ADD CONSTRAINT contents_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.logins
    ADD CONSTRAINT logins_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.personal_tokens
    ADD CONSTRAINT personal_tokens_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.reset_codes
    ADD CONSTRAINT reset_codes_user_id_users_id_fk FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


