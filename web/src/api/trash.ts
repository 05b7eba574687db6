import { type Api, bodyOf } from "./answer.ts";

export type Restoring = { ids: string[] } | { deletedAt: string } | { all: true };

/** Gives the number that came back. */
export const restore = async (api: Api, json: Restoring): Promise<number> =>
  (await bodyOf(api.v1.trash.restore.$post({ json }))).affected;
