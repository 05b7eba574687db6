import { call, withLogin } from "../../core/accounts/revocation-steps.ts";
import { makeOwner } from "../groups/revocation.ts";
import { statusOf } from "./support.ts";

export const settings = { shares: { visits_per_minute: 1_000_000 } };
export const kinds = ["share"];
export const frequent = ["share", "share"];
export const summary = (model, user) => ({ shares: model.standing(user, "share").length });

const searchFor = async (world, inGroup) => (inGroup ? `?group=${await makeOwner(world)}` : "");

export const steps = {
  async share(world, _, n) {
    const same = withLogin(world);
    if (!same) return;
    const needsOwnership = n % 2 === 0;
    const path = `/v1/shares${await searchFor(same, needsOwnership)}`;
    const { body } = await call(same, "account", "POST", path, { title: "All", q: "-#none" });
    const items = `${new URL(body.url, world.service.url).pathname}/items`;
    world.model.give({
      kind: "share",
      id: body.id,
      user: same.user,
      lifetime: Infinity,
      endsWithDisabling: true,
      needsOwnership,
      probe: async () => (await statusOf(world.service, items)) === 200,
    });
  },

  async resumeShare(world) {
    const [same, share] = [withLogin(world), world.pick(["share"])];
    if (!same || !share || !(share.needsOwnership || share.user === same.user)) return;
    const path = `/v1/shares/${share.id}${await searchFor(same, share.needsOwnership)}`;
    await call(same, "account", "PATCH", path, { state: "active" });
    Object.assign(share, { user: same.user, ended: false, seenToWork: undefined });
  },
};
