import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { setCookie } from "hono/cookie";
import { type AppEnv, publicPath } from "#kit/http";
import type { Grant } from "../../../domain/accounts/sessions.ts";
import { project } from "../../../project.ts";

export const COOKIE: string = `${project.prefix}refresh`;
export const PATH = "/v1/session";
/** Browsers cap a cookie's lifetime at 400 days. */
const MAX_COOKIE_SECONDS = 400 * 86_400;

type Session = Pick<Grant, "accessToken" | "expiresIn">;

export const sessionSchema: z.ZodType<Session> = z
  .object({ accessToken: z.string(), expiresIn: z.int().meta({ example: 900 }) })
  .openapi("Session");

export const cameOverHttps = ({ req }: Context): boolean =>
  ["origin", "x-forwarded-proto"].some((name) => /^https/i.test(req.header(name) ?? "")) ||
  /(^|[;,\s])proto="?https/i.test(req.header("forwarded") ?? "");

/**
 * Sets the refresh token as a cookie, and returns the access token for the response body. Other
 * sites can't use the cookie: it is SameSite=Strict, and CORS never allows credentials.
 */
export const handOver = (c: Context<AppEnv>, grant: Grant): Session => {
  const { api } = c.get("runtime").config;
  setCookie(c, COOKIE, grant.refreshToken, {
    path: publicPath(c, PATH),
    httpOnly: true,
    sameSite: "Strict",
    secure: api.public_url?.startsWith("https:") || cameOverHttps(c),
    maxAge: Math.min(grant.refreshExpiresIn, MAX_COOKIE_SECONDS),
  });
  return { accessToken: grant.accessToken, expiresIn: grant.expiresIn };
};
