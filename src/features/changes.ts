import { changeErrors } from "../api/routes/changes/errors.ts";
import { eventRoutes } from "../api/routes/changes/events.ts";
import { type ChangeDependencies, publishing } from "../domain/changes/changes.ts";
import type { ContentDependencies } from "../domain/contents/content-repository.ts";
import { memoryChangeFeed } from "../infrastructure/memory/changes/feed.ts";
import { openPostgresChangeFeed } from "../infrastructure/postgres/changes/feed.ts";
import type { Feature } from "../wiring/feature.ts";

export type { Change } from "../domain/changes/changes.ts";

type Gives = ChangeDependencies & ContentDependencies;

const routes = [eventRoutes];

/** Announces each write to contents. Features that write must come after it in the list. */
export const changes: Feature<Gives, typeof routes, ContentDependencies> = {
  name: "changes",
  needs: ["contents"],
  async open({ database, log, closers }, { contents }) {
    const feed =
      database.kind === "memory"
        ? memoryChangeFeed().feed
        : await openPostgresChangeFeed(database.db.$client, database.direct, log, closers);
    return { changes: feed, contents: publishing(contents, feed) };
  },
  errors: changeErrors,
  routes,
};
