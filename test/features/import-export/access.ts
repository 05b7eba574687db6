import { reading, writing } from "../../support/access.ts";

const draft = { json: { message: "m", tags: ["t"] } };

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  importContents: [writing(200), () => draft],
  exportContents: [reading(200)],
};
