import type { List } from "./lists.ts";
import type { ResourceBase } from "./resource.ts";
import { domain } from "./templates/domain.ts";
import { memoryRepository, postgresRepository } from "./templates/repositories.ts";
import { errors, routes } from "./templates/routes.ts";
import type { Template } from "./templates/template.ts";

/**
 * A list in the project's own code to which a new resource is added. The `entry` uses `name`, which
 * is imported from the file of the template `from`.
 */
export type WiringPoint = List & { path: string; entry: string; from: Template; name: string };

export const wiringPointsFor = ({
  code: { one, One, many, Many },
}: ResourceBase): WiringPoint[] => [
  {
    path: "src/domain/storage.ts",
    opening: /^export type Storage = .*\{/m,
    separator: ";",
    entry: `${many}: ${One}Repository`,
    from: domain,
    name: `type ${One}Repository`,
  },
  {
    path: "src/infrastructure/postgres/storage.ts",
    opening: /^export const postgresStorage .*\(\{|^ {2}return \{/m,
    entry: `${many}: postgres${Many}(pools)`,
    from: postgresRepository,
    name: `postgres${Many}`,
  },
  {
    path: "src/infrastructure/memory/storage.ts",
    opening: /\bdatabase\.isolated\(\{/,
    entry: `${many}: memory${Many}(database)`,
    from: memoryRepository,
    name: `memory${Many}`,
  },
  {
    path: "src/api/services.ts",
    opening: /^export const errorTable\b.*\{/m,
    entry: `...${one}Errors`,
    from: errors,
    name: `${one}Errors`,
  },
  {
    path: "src/api/app.ts",
    opening: /^const routesFor\b.*\[/m,
    above: "oauthRoutes",
    entry: `${one}Routes`,
    from: routes,
    name: `${one}Routes`,
  },
];
