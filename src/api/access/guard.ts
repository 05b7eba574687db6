import type { Context } from "hono";
import { type Access, type Actor, rules } from "../../domain/accounts/access.ts";
import type { UserId } from "../../domain/accounts/user.ts";
import type { CoreDependencies } from "../../domain/dependencies.ts";
import type { AppEnv } from "../env.ts";
import { problem } from "../problems/problem.ts";
import type { Services } from "../problems/services.ts";
import { type InTurn, shareOf } from "./share.ts";

/** Shows that a rule has let a request in. */
export type Permit = Actor & {
  /** Whose data the request works on. */
  owner: UserId;
  /** Asks the rule again, for work that takes long. Throws once the right is gone. */
  confirm: () => Promise<unknown>;
  inTurn: InTurn;
};

export const bearerToken = (c: Context): string => {
  const [, token] = /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "") ?? [];
  if (!token) throw problem({ kind: "MissingToken" });
  return token;
};

/** Lets through only a caller whom the rule allows. */
export const admit = async (
  c: Context<AppEnv>,
  services: Services<CoreDependencies>,
  access: Access,
): Promise<Permit> => {
  const caller = await services.authentication.identify(bearerToken(c));
  c.set("userId", caller.userId);
  const { allows, needs } = rules[access];
  if (!allows(caller)) throw problem({ kind: "Forbidden", needs });
  const confirm = () => admit(c, services, access);
  return { access, caller, owner: caller.userId, confirm, inTurn: shareOf(c, caller.userId) };
};
