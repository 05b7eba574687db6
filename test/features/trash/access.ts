import { reading, writing, writingOwn } from "../../support/access.ts";
import { add, discardAll } from "./support.ts";

const entry = async (owner) => {
  const { id } = await add(owner, "m");
  await discardAll(owner, { ids: [id] });
  return { id };
};

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  listTrash: [reading(200), entry],
  restoreFromTrash: [writing(200), async (owner) => ({ json: { ids: [(await entry(owner)).id] } })],
  emptyTrash: [writing(204)],
  dropFromTrash: [writingOwn(204), entry],
};
