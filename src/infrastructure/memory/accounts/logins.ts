import { done, err, now, ok } from "#kit/domain";
import { inRange, removeWhere, rowsOf } from "#kit/memory";
import type { Login, LoginRepository } from "../../../domain/accounts/login.ts";
import type { MemoryDatabase } from "../database.ts";

const isExpired = ({ expiresAt }: Login): boolean => expiresAt <= now();

export const memoryLogins = ({ users, logins }: MemoryDatabase): LoginRepository => {
  const unexpired = () => rowsOf(logins).filter(({ value }) => !isExpired(value));

  return {
    async add({ id, value }, checked) {
      const user = users.get(value.userId);
      if (user?.passwordHash !== checked || user.disabled) return ok(false);
      logins.set(id, value);
      return ok(true);
    },

    async roleOf(user, id) {
      const login = logins.get(id);
      return ok(login?.userId === user && !isExpired(login) ? users.get(user)?.role : undefined);
    },

    find: async (user, id) =>
      ok(unexpired().find((login) => login.id === id && login.value.userId === user)),

    findByFamily: async (family) =>
      ok(unexpired().find(({ value }) => value.refresh?.family === family)),

    async renew({ id, value }, spent) {
      if (logins.get(id)?.refresh?.current !== spent) return ok(false);
      logins.set(id, value);
      return ok(true);
    },

    async list(user, range) {
      const own = unexpired().filter(({ value }) => value.userId === user);
      return ok(inRange(own, range));
    },

    async remove(user, id) {
      if (logins.get(id)?.userId !== user) return err({ kind: "LoginNotFound" });
      logins.delete(id);
      return done;
    },

    removeExpired: async () => ok(removeWhere(logins, isExpired)),
  };
};
