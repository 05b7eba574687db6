import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { AppEnv } from "#kit/http";
import { cameOverHttps } from "../accounts/session-cookie.ts";

export type Range = { limit: number; offset: number };

/** The fields of a list's answer other than `results`. */
export type Paging = { count: number; next: string | null; previous: string | null };

/** As in linkding, an invalid value is no error, and gives the default. */
const integerParameter = (min: number, fallback: number): z.ZodType<number, string | undefined> =>
  z
    .string()
    .optional()
    .transform((text = "") =>
      /^\d{1,10}$/.test(text) && Number(text) >= min ? Number(text) : fallback,
    )
    .openapi({ type: "integer", minimum: min, default: fallback });

export const rangeParameters: Record<keyof Range, z.ZodType<number, string | undefined>> = {
  limit: integerParameter(1, 100),
  offset: integerParameter(0, 0),
};

export const listSchema = <Item>(item: z.ZodType<Item>): z.ZodType<Paging & { results: Item[] }> =>
  z.object({
    count: z.int(),
    next: z.string().nullable(),
    previous: z.string().nullable(),
    results: z.array(item),
  });

/** Clients need an absolute URL. Without a `public_url`, it has the request's own host. */
const linkTo = (c: Context<AppEnv>, { limit, offset }: Range): string => {
  const { host, pathname, searchParams } = new URL(c.req.url);
  searchParams.set("limit", String(limit));
  searchParams.set("offset", String(offset));
  const asked = `${cameOverHttps(c) ? "https" : "http"}://${host}`;
  return `${c.get("runtime").config.api.public_url ?? asked}${pathname}?${searchParams}`;
};

export const pagingOf = (c: Context<AppEnv>, { limit, offset }: Range, count: number): Paging => ({
  count,
  next: offset + limit < count ? linkTo(c, { limit, offset: offset + limit }) : null,
  previous: offset > 0 ? linkTo(c, { limit, offset: Math.max(0, offset - limit) }) : null,
});
