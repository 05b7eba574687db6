import { importErrors } from "../api/routes/import-export/errors.ts";
import { exportRoutes } from "../api/routes/import-export/export.ts";
import { importRoutes } from "../api/routes/import-export/import.ts";
import type { ContentDependencies } from "../domain/contents/content-repository.ts";
import type { ImportDependencies } from "../domain/import-export/importer.ts";
import { whole } from "../infrastructure/config/keys.ts";
import { createImporter } from "../infrastructure/import-export/importer.ts";
import type { Feature } from "../wiring/feature.ts";

type Needs = ContentDependencies;
type Config = { api: { import_limit_mib: number } };

const routes = [importRoutes, exportRoutes];

/** Brings a collection in from a file, and takes it out. */
export const importExport: Feature<ImportDependencies, typeof routes, Needs, Config> = {
  name: "import-export",
  needs: ["contents"],
  settings: { api: { import_limit_mib: whole(1, 100_000).default(200) } },
  open: ({ config }, { contents }) => ({
    importer: createImporter(contents, config.api.import_limit_mib),
  }),
  errors: importErrors,
  routes,
};
