import type { Context } from "hono";
import { type Access, type Actor, rules } from "../../domain/accounts/access.ts";
import type { OwnerId } from "../../domain/accounts/owner.ts";
import type { UserId } from "../../domain/accounts/user.ts";
import type { CoreDependencies } from "../../domain/dependencies.ts";
import { idSchema } from "../../domain/id.ts";
import type { AppEnv } from "../env.ts";
import { invalid, problem } from "../problems/problem.ts";
import type { Services } from "../problems/services.ts";
import { type InTurn, shareOf } from "./share.ts";

/** Shows that a rule has let a request in. */
export type Permit = Actor & {
  /** Whose data the request works on. */
  owner: OwnerId;
  /** What a link to the same owner's data needs as its query, such as `?team=…`. Mostly empty. */
  search: string;
  /** Whether a rule would let this caller in on this owner's data. */
  may: (access: Access) => boolean;
  /** Asks the rule again, for work that takes long. Throws once the right is gone. */
  confirm: () => Promise<unknown>;
  inTurn: InTurn;
};

export const bearerToken = (c: Context): string => {
  const [, token] = /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "") ?? [];
  if (!token) throw problem({ kind: "MissingToken" });
  return token;
};

/** Whoever asks, by HTTP or in another way. */
export type Asker = {
  token: string;
  /** Told whose the token is. Gives that caller's share of the database. */
  identified: (user: UserId) => InTurn;
};

export const askerOf = (c: Context<AppEnv>): Asker => ({
  token: bearerToken(c),
  identified(user) {
    c.set("userId", user);
    return shareOf(c, user);
  },
});

/** Another owner than the caller, and the query parameter that names it. */
export type Choice = { parameter: string; id: string };

const ownerIdSchema = idSchema<"Owner">();

const ownerIn = ({ parameter, id }: Choice): OwnerId => {
  const parsed = ownerIdSchema.safeParse(id);
  if (!parsed.success) throw invalid(parameter, "must be a UUID");
  return parsed.data;
};

/** Lets through only a caller whom the rule allows, on their own data or on the chosen owner's. */
export const admit = async (
  asker: Asker,
  services: Services<CoreDependencies>,
  access: Access,
  choice?: Choice,
): Promise<Permit> => {
  const caller = await services.authentication.identify(asker.token);
  const share = asker.identified(caller.userId);
  const owner = choice ? ownerIn(choice) : caller.userId;
  const standing = choice && (await services.owners.accessOf(caller.userId, owner));
  const may = (rule: Access) => rules[rule].allows(caller) && standing?.includes(rule) !== false;
  if (!may(access)) {
    const { allows, needs } = rules[access];
    throw problem({ kind: "Forbidden", needs: allows(caller) ? "a higher role" : needs });
  }
  const confirm = () => admit(asker, services, access, choice);
  // A write may wait long for its turn, and its right may be gone by then.
  const inTurn: InTurn =
    access === "read"
      ? share
      : (lane, work) => share(lane, (signal) => confirm().then(() => work(signal)));
  const search = choice ? `?${choice.parameter}=${owner}` : "";
  return { access, caller, owner, search, may, confirm, inTurn };
};
