CREATE TABLE "trash" (
	"user_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"updated_at" timestamp (3) with time zone NOT NULL,
	"deleted_at" timestamp (3) with time zone NOT NULL,
	"message" text NOT NULL,
	"tags" text[] NOT NULL,
	"tag_keys" text[] NOT NULL,
	"search_key" text NOT NULL,
	CONSTRAINT "trash_pkey" PRIMARY KEY("user_id","id")
);
--> statement-breakpoint
ALTER TABLE "trash" ADD CONSTRAINT "trash_user_id_owners_id_fk" FOREIGN KEY ("user_id") REFERENCES "owners"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "trash_by_time" ON "trash" USING btree ("user_id","deleted_at","id");--> statement-breakpoint
CREATE INDEX "trash_by_age" ON "trash" USING btree ("deleted_at");

-- The trash counts toward its library's size, and not toward its number of contents.
CREATE FUNCTION weigh_trash() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM change_library(user_id, 0, TG_ARGV[0]::integer * sum(bytes_of(message, changed.tags)))
  FROM changed GROUP BY user_id;
  RETURN NULL;
END $$;

CREATE TRIGGER weigh_inserted AFTER INSERT ON trash REFERENCING NEW TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION weigh_trash('1');

CREATE TRIGGER weigh_deleted AFTER DELETE ON trash REFERENCING OLD TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION weigh_trash('-1');
