import { z } from "@hono/zod-openapi";
import type { Health } from "#kit/domain";
import { contracts, implement, json, type Some, storageFailures } from "#kit/http";
import type { Grants, Routes } from "../../permit.ts";
import { section } from "./section.ts";

/** The version of linkding whose API these routes follow. Clients refuse one that is too old. */
const VERSION = "1.46.0";

/** Tagger has none of these settings. The values keep clients from offering what it can't do. */
const PROFILE = {
  theme: "auto",
  bookmark_date_display: "relative",
  bookmark_link_target: "_blank",
  web_archive_integration: "disabled",
  tag_search: "lax",
  enable_sharing: false,
  enable_public_sharing: false,
  enable_favicons: false,
  display_url: false,
  permanent_notes: false,
  search_preferences: { sort: "added_desc", shared: "off", unread: "off" },
  version: VERSION,
};

const profileSchema = z
  .looseObject({ enable_sharing: z.boolean(), version: z.string() })
  .openapi("LinkdingProfile", { example: PROFILE });

const healthSchema = z
  .object({ version: z.string(), status: z.string() })
  .openapi("LinkdingHealth");

const routes = contracts(section, {
  getLinkdingProfile: {
    method: "get",
    path: "/api/user/profile",
    summary: "Get the settings that clients ask for",
    access: "read",
    responses: { 200: json("The same for every user.", profileSchema) },
  },
  getLinkdingHealth: {
    method: "get",
    path: "/health",
    summary: "Check the database, and get the version of linkding's API",
    access: "public",
    responses: { 200: json("The database answers.", healthSchema) },
    fails: storageFailures,
  },
});

const grants: Grants<{ read: object; public: { health: Some<Health, "check"> } }> = {
  read: () => ({}),
  public: ({ health }) => ({ health }),
};

export const serverRoutes: Routes<typeof routes> = implement(routes, grants, {
  getLinkdingProfile: (c) => c.json(PROFILE, 200),

  async getLinkdingHealth(c, { health }) {
    await health.check();
    return c.json({ version: VERSION, status: "healthy" }, 200);
  },
});
