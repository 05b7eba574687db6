import { bodyOf } from "../../api/answer.ts";
import type { Deleting } from "../../feature.ts";

export const deleting: Deleting = {
  async remove(api, ids) {
    // In a variable, since the route's type doesn't list the field that the trash adds to it.
    const json = { ids, delete: true, trash: true } as const;
    return (await bodyOf(api.v1.contents.bulk.$post({ json }))).affected;
  },
  restore: async (api, ids) =>
    (await bodyOf(api.v1.trash.restore.$post({ json: { ids } }))).affected,
};
