import type { Context } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import type { AppEnv } from "#kit/http";
import { FLOW_SECONDS } from "../../../domain/outside-login/flow.ts";
import { project } from "../../../project.ts";

const NAME = `${project.prefix}flow`;

/** The `__Host-` prefix makes the cookie Secure, and keeps a sibling subdomain from setting it. */
const prefixOf = (c: Context<AppEnv>) =>
  c.get("runtime").config.api.public_url?.startsWith("https:") ? "host" : undefined;

/** Sets the flow's cookie. It is Lax, since a Strict one isn't sent on the provider's redirect. */
export const keepSecret = (c: Context<AppEnv>, secret: string): void =>
  setCookie(c, NAME, secret, {
    prefix: prefixOf(c),
    httpOnly: true,
    sameSite: "Lax",
    maxAge: FLOW_SECONDS,
  });

export const secretOf = (c: Context<AppEnv>): string => getCookie(c, NAME, prefixOf(c)) ?? "";
