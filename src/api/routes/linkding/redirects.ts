import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { type AppEnv, contracts, implement } from "#kit/http";
import { UNREAD } from "../../../domain/links/reading-state.ts";
import type { Routes } from "../../permit.ts";
import { section } from "./section.ts";

const text = z.string().optional();

const routes = contracts(section, {
  openBookmarks: {
    method: "get",
    path: "/bookmarks",
    summary: "Go to the web page, with a search",
    access: "public",
    request: { query: z.object({ q: text }) },
    responses: { 302: { description: "To `/`." } },
  },
  openNewBookmark: {
    method: "get",
    path: "/bookmarks/new",
    summary: "Go to the web page's editor, with a link",
    access: "public",
    request: {
      query: z.object({
        url: text,
        title: text,
        description: text,
        notes: text,
        tags: text,
        auto_close: text,
      }),
    },
    responses: { 302: { description: "To `/new`." } },
  },
});

const toPage = (c: Context<AppEnv>, path: string, query: Record<string, string | undefined>) => {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) if (value) search.set(name, value);
  const base = c.get("runtime").config.api.public_url ?? "";
  return c.redirect(`${base}${path}${search.size > 0 ? "?" : ""}${search}`, 302);
};

export const redirectRoutes: Routes<typeof routes> = implement(
  routes,
  { public: () => ({}) },
  {
    openBookmarks(c) {
      const { q = "" } = c.req.valid("query");
      const translated = q
        .replace(/!unread\b/gi, `#${UNREAD}`)
        .replace(/!untagged\b/gi, "is:untagged");
      return toPage(c, "/", { q: translated });
    },

    openNewBookmark(c) {
      const { url, title, description, notes, tags, auto_close } = c.req.valid("query");
      return toPage(c, "/new", {
        url,
        title,
        text: [description, notes].filter(Boolean).join("\n\n"),
        tags: tags?.replace(/\s+/g, ","),
        // Clients send `auto_close` without a value, and `toPage` drops empty values.
        auto_close: auto_close === undefined ? undefined : "true",
      });
    },
  },
);
