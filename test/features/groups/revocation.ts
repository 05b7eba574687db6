import { call, withLogin } from "../../core/accounts/revocation-steps.ts";
import { bodyOf } from "../../support/service.ts";
import { groupOf, invite, join, remove, setRole } from "./support.ts";

export const kinds = ["invitation"];
export const summary = (model, user) => ({
  invitations: model.standing(user, "invitation").length,
});

/** The run's one group, whose founder stays out of every other step. */
const clubOf = async ({ service, model }) => {
  if (!model.club) {
    const founder = await service.signUp();
    model.club = { founder, id: await groupOf(founder), since: Date.now() };
  }
  const { club } = model;
  // The clock has moved on, and the founder's login may have expired.
  if (club.since !== Date.now()) {
    Object.assign(club.founder, await service.logIn(club.founder.username));
    club.since = Date.now();
  }
  return club;
};

/** Makes the user of a `withLogin` world an owner of the run's group. Returns the group's id. */
export const makeOwner = async (world) => {
  const { founder, id } = await clubOf(world);
  const { user } = world;
  if (user.isMember) await bodyOf(setRole(founder, id, user, "owner"));
  else
    await call(world, "account", "POST", "/v1/groups/join", {
      code: (await invite(founder, id, "owner")).code,
    });
  user.isMember = true;
  return id;
};

export const steps = {
  async invite(world) {
    const same = withLogin(world);
    if (!same) return;
    const path = `/v1/groups/${await makeOwner(same)}/invitations`;
    const { body } = await call(same, "account", "POST", path, { role: "reader" });
    world.model.give({
      kind: "invitation",
      user: same.user,
      lifetime: 7 * 24 * 3600,
      endsWithDisabling: true,
      needsOwnership: true,
      // A member doesn't spend the code.
      probe: async () => (await join((await clubOf(world)).founder, body)).ok,
    });
  },

  async endOwnership(world, user, n) {
    if (!user.isMember) return;
    const { founder, id } = await clubOf(world);
    user.isMember = n % 2 === 0;
    if (user.isMember) await bodyOf(setRole(founder, id, user, "editor"));
    else await bodyOf(remove(founder, id, user), 204);
    world.model.end((c) => c.user === user && c.needsOwnership);
  },
};
