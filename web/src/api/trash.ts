import { type Api, bodyOf } from "./answer.ts";

export type Restoring = { ids: string[] } | { deletedAt: string } | { all: true };

/** Restores contents from the trash, and returns how many were restored. */
export const restore = async (api: Api, json: Restoring): Promise<number> =>
  (await bodyOf(api.v1.trash.restore.$post({ json }))).affected;
