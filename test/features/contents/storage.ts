import { memoryContents } from "../../../src/infrastructure/memory/contents/repository.ts";
import { postgresContents } from "../../../src/infrastructure/postgres/contents/repository.ts";

/** The bare repository, with no cache or trash around it. */
export const contentsOn = (database) => ({
  contents: database.kind === "memory" ? memoryContents(database) : postgresContents(database),
});
