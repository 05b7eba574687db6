import { webFiles } from "../api/routes/web/files.ts";
import type { Feature } from "../wiring/feature.ts";

/** Serves the page that is built from the folder web/. */
export const web: Feature<object, []> = {
  name: "web",
  needs: ["contents", "changes", "import-export"],
  errors: {},
  routes: [],
  mount: (app) => app.route("/", webFiles()),
};
