import type { Context } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import type { AppEnv } from "#kit/http";
import { FLOW_SECONDS } from "../../../domain/outside-login/flow.ts";
import { project } from "../../../project.ts";

const NAME = `${project.prefix}flow`;

/** `__Host-` makes it Secure, and keeps a neighbouring subdomain from planting its own. */
const prefixOf = (c: Context<AppEnv>) =>
  c.get("runtime").config.api.public_url?.startsWith("https:") ? "host" : undefined;

/** Lax, since a Strict cookie is not sent when the provider redirects back. */
export const keepSecret = (c: Context<AppEnv>, secret: string): void =>
  setCookie(c, NAME, secret, {
    prefix: prefixOf(c),
    httpOnly: true,
    sameSite: "Lax",
    maxAge: FLOW_SECONDS,
  });

export const secretOf = (c: Context<AppEnv>): string => getCookie(c, NAME, prefixOf(c)) ?? "";
