CREATE TABLE "contents" (
	"user_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"updated_at" timestamp (3) with time zone NOT NULL,
	"message" text NOT NULL,
	"tags" text[] NOT NULL,
	"tag_keys" text[] NOT NULL,
	"search_key" text NOT NULL,
	CONSTRAINT "contents_pkey" PRIMARY KEY("user_id","id")
);
--> statement-breakpoint
CREATE TABLE "postings" (
	"user_id" uuid NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"content_id" uuid NOT NULL,
	"tag_key" text COLLATE "C" NOT NULL,
	CONSTRAINT "postings_pkey" PRIMARY KEY("user_id","tag_key","created_at","content_id")
);
--> statement-breakpoint
CREATE TABLE "tags" (
	"user_id" uuid NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"name" text NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "tags_pkey" PRIMARY KEY("user_id","key")
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" uuid PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"password_hash" text NOT NULL,
	"role" text NOT NULL,
	"disabled" boolean NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "users_name_key_unique" UNIQUE("name_key")
);
--> statement-breakpoint
ALTER TABLE "contents" ADD CONSTRAINT "contents_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "contents_by_time" ON "contents" USING btree ("user_id","created_at","id");--> statement-breakpoint
CREATE INDEX "contents_by_text" ON "contents" USING gin ("user_id","search_key" gin_trgm_ops);