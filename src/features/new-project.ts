import { newCommand } from "../cli/new-project/command.ts";
import type { Feature } from "../wiring/feature.ts";

/** `tagger new`, which copies the core and some features under another name. */
export const newProject: Feature<object, []> = {
  name: "new-project",
  commands: { new: newCommand },
  errors: {},
  routes: [],
};
