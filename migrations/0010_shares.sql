CREATE TABLE "shares" (
	"user_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"maker_id" uuid NOT NULL,
	"title" text NOT NULL,
	"q" text NOT NULL,
	"digest" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone,
	CONSTRAINT "shares_pkey" PRIMARY KEY("user_id","id"),
	CONSTRAINT "shares_digest_unique" UNIQUE("digest")
);
--> statement-breakpoint
ALTER TABLE "shares" ADD CONSTRAINT "shares_user_id_owners_id_fk" FOREIGN KEY ("user_id") REFERENCES "owners"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shares" ADD CONSTRAINT "shares_maker_id_users_id_fk" FOREIGN KEY ("maker_id") REFERENCES "users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "shares_by_maker" ON "shares" USING btree ("maker_id");