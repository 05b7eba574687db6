// drizzle-kit writes "public". before a foreign key's table, but the tables may live in any schema.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

for (const name of readdirSync("migrations").filter((name) => name.endsWith(".sql"))) {
  const path = `migrations/${name}`;
  const text = readFileSync(path, "utf8");
  if (text.includes('"public".')) writeFileSync(path, text.replaceAll('"public".', ""));
}
