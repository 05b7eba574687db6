ALTER TABLE "reset_codes" ADD COLUMN "issuer_id" uuid;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "look_key" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "reset_codes" ADD CONSTRAINT "reset_codes_issuer_id_users_id_fk" FOREIGN KEY ("issuer_id") REFERENCES "users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "users_by_look" ON "users" USING btree ("look_key");