import { project } from "../../src/project.ts";

/** Settings as environment variables. */
export const variablesFor = (config) =>
  Object.fromEntries(
    Object.entries(config).flatMap(([section, keys]) =>
      Object.entries(keys).map(([key, value]) => [
        `${project.prefix}${section}_${key}`.toUpperCase(),
        String(value),
      ]),
    ),
  );
