import { PREFIX } from "../../src/infrastructure/project.ts";

/** Settings as environment variables. */
export const variablesFor = (config) =>
  Object.fromEntries(
    Object.entries(config).flatMap(([section, keys]) =>
      Object.entries(keys).map(([key, value]) => [
        `${PREFIX}${section}_${key}`.toUpperCase(),
        String(value),
      ]),
    ),
  );
