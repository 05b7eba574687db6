import { type Digest, done, err, now, ok } from "#kit/domain";
import { inRange, removeWhere, rowsOf, UndoableMap } from "#kit/memory";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Flow } from "../../../domain/outside-login/flow.ts";
import {
  type CanLogIn,
  checkUnlinking,
  type Person,
} from "../../../domain/outside-login/identity.ts";
import type { OutsideStorage } from "../../../domain/outside-login/outside-login.ts";
import { acting } from "../accounts/acting.ts";
import { endOtherLogins, insertUser } from "../accounts/users.ts";
import type { MemoryDatabase } from "../database.ts";

export const memoryOutside = (database: MemoryDatabase, canLogIn: CanLogIn): OutsideStorage => {
  const { users, identities } = database;
  const flows = new UndoableMap<Digest, Flow>();
  database.cascades.push((owner) => removeWhere(identities, ({ userId }) => userId === owner));

  const linkedTo = (user: UserId) =>
    rowsOf(identities).filter(({ value }) => value.userId === user);

  const userOf = ({ provider, issuer, subject }: Person) => {
    const id = [...identities.values()].find(
      (one) => one.provider === provider && one.issuer === issuer && one.subject === subject,
    )?.userId;
    const value = id && users.get(id);
    return id && value && { id, value };
  };

  return database.isolated<OutsideStorage>({
    identities: {
      findUser: async (person) => ok(userOf(person)),

      async signUp(user, { id, value }) {
        const holder = userOf(value);
        if (holder) return ok(holder);
        const inserted = insertUser(database, user);
        if (!inserted.ok) return inserted;
        identities.set(id, value);
        return ok(user);
      },

      link: ({ id, value }, by) =>
        acting(database, by, () => {
          const holder = userOf(value);
          if (holder) return holder.id === value.userId ? done : err({ kind: "IdentityTaken" });
          identities.set(id, value);
          return done;
        }),

      list: async (user, range) => ok(inRange(linkedTo(user), range)),

      unlink: (by, id) =>
        acting(database, by, () => {
          const { userId, loginId } = by.caller;
          const verdict = checkUnlinking(users.get(userId), linkedTo(userId), id, canLogIn);
          if (!verdict.ok) return verdict;
          identities.delete(id);
          endOtherLogins(database, userId, loginId);
          return done;
        }),
    },

    flows: {
      async add(flow) {
        const time = now();
        removeWhere(flows, ({ expiresAt }) => expiresAt <= time);
        flows.set(flow.digest, flow);
        return done;
      },

      async take(digest) {
        const flow = flows.get(digest);
        flows.delete(digest);
        return ok(flow);
      },
    },
  });
};
