import type { Context } from "hono";
import type { AppEnv, Guard, Limit } from "#kit/http";
import {
  bearerTokenOf,
  confirmingAfterWait,
  kitErrors,
  limitOf,
  problem,
  problemFrom,
} from "#kit/http";
import { type Access, rules } from "../domain/accounts/access.ts";
import type { UserId } from "../domain/accounts/user.ts";
import type { Permit } from "./permit.ts";
import { accountErrors } from "./routes/accounts/errors.ts";
import { groupErrors } from "./routes/groups/errors.ts";
import { groupOf, permitInGroup, takesGroup } from "./routes/groups/scope.ts";
import type { Services } from "./services.ts";

/** A caller's credentials, independent of the protocol that carried them. */
export type Bearer = {
  token: string;
  // #region groups
  /** The group whose data the caller asks for. Without it, they ask for their own. */
  group?: string;
  // #endregion
  /** Called once the token's user is known. Returns the limit on that user's database calls. */
  limitFor: (user: UserId) => Limit;
};

export const bearerOf = (c: Context<AppEnv>): Bearer => {
  const token = bearerTokenOf(c);
  if (!token) throw problemFrom(accountErrors, { kind: "MissingToken" });
  return {
    token,
    limitFor(user) {
      c.set("userId", user);
      return limitOf(c, user);
    },
  };
};

/** Returns a permit if the token is valid and the access rule allows its user. Throws if not. */
export const admit = async (
  services: Services,
  access: Access,
  bearer: Bearer,
): Promise<Permit> => {
  const caller = await services.authentication.identify(bearer.token);
  const confirm = () => admit(services, access, bearer);
  const limit = bearer.limitFor(caller.userId);
  const own: Permit = {
    access,
    caller,
    owner: caller.userId,
    ownerQuery: "", // #only groups
    may: (rule) => rules[rule].allows(caller),
    confirm,
    // A write may wait in the limiter's queue, so its token is checked again after a wait.
    limit: access === "read" ? limit : confirmingAfterWait(limit, confirm),
  };
  // #region groups
  if (bearer.group !== undefined) return permitInGroup(services, own, bearer.group);
  // #endregion
  if (!own.may(access)) throw problem({ kind: "Forbidden", needs: rules[access].needs });
  return own;
};

const securityOf = (access: Access): Record<string, string[]>[] => [
  { bearer: [access] },
  { password: [] },
];

const passwordFlow = (url: string) => ({ tokenUrl: url, refreshUrl: url, scopes: {} });

export const createGuard = (services: Services, basePath: string): Guard<Access, Permit> => ({
  // #region groups
  admit(c, contract) {
    const { token, limitFor } = bearerOf(c);
    return admit(services, contract.access, { token, limitFor, group: groupOf(c, contract) });
  },
  // #else admit: (c, { access }) => admit(services, access, bearerOf(c)),
  // #endregion

  describe: (contract) => ({
    needs: rules[contract.access].needs,
    security: securityOf(contract.access),
    fails: [
      accountErrors.MissingToken,
      kitErrors.InvalidToken,
      kitErrors.ExpiredToken,
      ...(contract.access === "read" ? [] : [kitErrors.Forbidden]),
      accountErrors.OwnerGone,
      ...(takesGroup(contract) ? [groupErrors.GroupNotFound] : []), // #only groups
    ],
  }),

  optionalRule: "read",
  securitySchemes: {
    bearer: {
      type: "http",
      scheme: "bearer",
      description: "A JWT from `POST /login`, without the quotes around it, or a personal token.",
    },
    password: {
      type: "oauth2",
      description: "Your username and password. Leave the client fields empty.",
      flows: { password: passwordFlow(`${basePath}/oauth/token`) },
    },
  },
});
