CREATE TABLE "mail_addresses" (
	"user_id" uuid PRIMARY KEY NOT NULL,
	"email" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "mail_codes" (
	"user_id" uuid NOT NULL,
	"purpose" text NOT NULL,
	"digest" text NOT NULL,
	"email" text NOT NULL,
	"wrong_tries" integer NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "mail_codes_pkey" PRIMARY KEY("user_id","purpose"),
	CONSTRAINT "mail_codes_digest_unique" UNIQUE("digest")
);
--> statement-breakpoint
ALTER TABLE "mail_addresses" ADD CONSTRAINT "mail_addresses_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mail_codes" ADD CONSTRAINT "mail_codes_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE FUNCTION end_mail_codes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM mail_codes WHERE user_id = NEW.id;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER end_mail_codes AFTER UPDATE ON users FOR EACH ROW
WHEN (NEW.disabled OR NEW.password_hash <> OLD.password_hash) EXECUTE FUNCTION end_mail_codes();
