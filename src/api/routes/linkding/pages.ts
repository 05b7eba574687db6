import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { AppEnv } from "#kit/http";
import { cameOverHttps } from "../accounts/session-cookie.ts";

export type Range = { limit: number; offset: number };

/** What a list has beside its `results`. */
export type Paging = { count: number; next: string | null; previous: string | null };

/** As in linkding, a value that makes no sense counts as left out. */
const wholeParameter = (min: number, fallback: number): z.ZodType<number, string | undefined> =>
  z
    .string()
    .optional()
    .transform((text = "") =>
      /^\d{1,10}$/.test(text) && Number(text) >= min ? Number(text) : fallback,
    )
    .openapi({ type: "integer", minimum: min, default: fallback });

export const rangeParameters: Record<keyof Range, z.ZodType<number, string | undefined>> = {
  limit: wholeParameter(1, 100),
  offset: wholeParameter(0, 0),
};

export const listSchema = <Item>(item: z.ZodType<Item>): z.ZodType<Paging & { results: Item[] }> =>
  z.object({
    count: z.int(),
    next: z.string().nullable(),
    previous: z.string().nullable(),
    results: z.array(item),
  });

/** Clients follow these links as they are, so without a `public_url` they name the host that was asked. */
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
