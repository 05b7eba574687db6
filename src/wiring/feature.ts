import type { OpenAPIHono } from "@hono/zod-openapi";
import type { UnionToIntersection } from "hono/utils/types";
import type { AppPart } from "../api/app.ts";
import type { Contracts } from "../api/contract/contract.ts";
import type { Routes } from "../api/contract/routes.ts";
import type { AppEnv, Runtime } from "../api/env.ts";
import type { CoreError } from "../api/problems/core-errors.ts";
import type { ErrorTable } from "../api/problems/error-table.ts";
import type { Services } from "../api/problems/services.ts";
import type { WebSockets } from "../api/server/upgrades.ts";
import type { Command } from "../cli/command.ts";
import type { CoreDependencies } from "../domain/dependencies.ts";
import type { FailuresOf } from "../domain/result.ts";
import type { Closers } from "../infrastructure/closers.ts";
import type { AnySettings, Settings } from "../infrastructure/config/keys.ts";
import type { CoreConfig } from "../infrastructure/config/settings.ts";
import type { Database } from "../infrastructure/database.ts";
import type { Logger } from "../infrastructure/logging.ts";
import type { NewCounter } from "../infrastructure/metrics.ts";
import type { Adoption } from "../infrastructure/postgres/migrate.ts";

/** What dependencies are opened with. */
export type Resources<Config = CoreConfig> = {
  config: Config;
  database: Database;
  log: Logger;
  closers: Closers;
  counter: NewCounter;
};

/** All that a feature can be. Only its name is required. */
export type AnyFeature = AppPart & {
  /** Also the name of its folders. */
  name: string;
  /** The features that it may import. They must come before it in the list. */
  needs?: string[];
  settings?: AnySettings;
  /** Makes its repositories and services. To wrap an earlier one, give it again. */
  open?: (resources: never, dependencies: never) => object | Promise<object>;
  /** Its rows of the error table. */
  errors?: object;
  commands?: Record<string, Command>;
  adoption?: Adoption;
};

/** Keeps an exact type, which the client needs, if it is one of the allowed. */
type Fitting<Exact, Allowed> = Exact extends Allowed ? Exact : Allowed;

/**
 * A feature whose parts are checked against each other: it `Gives` some dependencies, given those
 * that it `Needs` of other features and its `OwnConfig`, and each new failure has an error row.
 */
export type Feature<Gives, RouteList, Needs = unknown, OwnConfig = unknown> = Omit<
  AnyFeature,
  "settings" | "open" | "errors" | "routes" | "mount" | "webSockets"
> & {
  settings?: Settings<OwnConfig>;
  open?: (
    resources: Resources<CoreConfig & OwnConfig>,
    dependencies: CoreDependencies & Needs,
  ) => Gives | Promise<Gives>;
  errors: ErrorTable<Exclude<FailuresOf<Gives>, CoreError | FailuresOf<CoreDependencies & Needs>>>;
  mount?: (
    app: OpenAPIHono<AppEnv>,
    services: Services<CoreDependencies & Needs & Gives>,
    runtime: Runtime,
  ) => void;
  webSockets?: (
    services: Services<CoreDependencies & Needs & Gives>,
    runtime: Runtime,
  ) => WebSockets;
  routes: Fitting<RouteList, Routes<Contracts, CoreDependencies & Needs & Gives>[]>;
};

type GivenBy<F> = F extends { open?: (...args: never[]) => infer Gives } ? Awaited<Gives> : never;

type ReadBy<F> = F extends {
  open?: (resources: Resources<infer Config>, ...rest: never[]) => unknown;
}
  ? Config
  : never;

export type DependenciesOf<F> = CoreDependencies & UnionToIntersection<GivenBy<F>>;

export type ConfigOf<F> = CoreConfig & UnionToIntersection<ReadBy<F>>;
