import { reading, writing } from "../../support/access.ts";

const draft = { json: { message: "m", tags: ["t"] } };

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  addContent: [writing(200), () => draft],
  getContents: [reading(200)],
};
