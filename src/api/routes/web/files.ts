import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Hono } from "hono";
import { staticFile } from "#kit/http";
import { project } from "../../../project.ts";

const FIXED_PATHS = {
  "/": "index.html",
  "/new": "index.html",
  "/manifest.json": "manifest.json",
  "/logo.svg": "logo.svg",
  "/shared.css": "shared.css",
};

/**
 * Serves the built web client. An asset's name changes with its content, so it is cached for good.
 */
export const webFiles = (): Hono => {
  const router = new Hono();
  for (const [path, name] of Object.entries(FIXED_PATHS)) {
    router.get(path, staticFile(join(project.root, `dist/web/${name}`), "no-cache"));
  }
  for (const name of readdirSync(join(project.root, "dist/web/assets"))) {
    const path = join(project.root, `dist/web/assets/${name}`);
    router.get(`/assets/${name}`, staticFile(path, "max-age=31536000, immutable"));
  }
  return router;
};
