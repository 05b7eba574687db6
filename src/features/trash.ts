import { amendForTrash } from "../api/routes/trash/amend.ts";
import { trashErrors } from "../api/routes/trash/errors.ts";
import { trashRoutes } from "../api/routes/trash/trash.ts";
import type { ChangeDependencies } from "../domain/changes/changes.ts";
import type { ContentDependencies } from "../domain/contents/content-repository.ts";
import type { TrashDependencies } from "../domain/trash/trash.ts";
import { publishingTrash, withTrash } from "../domain/trash/wrappers.ts";
import { startSweeping } from "../infrastructure/auth/cleanup.ts";
import { memoryTrash } from "../infrastructure/memory/trash/repository.ts";
import { postgresTrash } from "../infrastructure/postgres/trash/repository.ts";
import type { Feature } from "../wiring/feature.ts";

type Gives = TrashDependencies & ContentDependencies;
type Needs = ContentDependencies & ChangeDependencies;

const routes = [trashRoutes];

/** Keeps deleted contents for a while, if asked to, and brings them back. */
export const trash: Feature<Gives, typeof routes, Needs> = {
  name: "trash",
  needs: ["contents", "changes"],
  open({ database, log, closers }, { contents, changes }) {
    const stored = database.kind === "memory" ? memoryTrash(database) : postgresTrash(database);
    closers.add(startSweeping([stored.removeExpired], log));
    const trash = publishingTrash(stored, changes);
    return { trash, contents: withTrash(contents, trash) };
  },
  errors: trashErrors,
  routes,
  amend: amendForTrash,
};
