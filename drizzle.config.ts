import { type Config, defineConfig } from "drizzle-kit";

const config: Config = defineConfig({
  dialect: "postgresql",
  // drizzle-kit picks up every table that these files export.
  schema: "./src/infrastructure/postgres/*/tables.ts",
  out: "./migrations",
});

export default config;
