import { readdirSync } from "node:fs";
import { Hono } from "hono";
import { packageFile } from "../../../infrastructure/package.ts";
import { staticFile } from "../../server/static-file.ts";

const FIXED_PATHS = {
  "/": "index.html",
  "/new": "index.html",
  "/manifest.json": "manifest.json",
  "/logo.svg": "logo.svg",
};

/** The web client, as Vite has built it. An asset's name changes with its content. */
export const webFiles = (): Hono => {
  const router = new Hono();
  for (const [path, name] of Object.entries(FIXED_PATHS)) {
    router.get(path, staticFile(packageFile(`dist/web/${name}`), "no-cache"));
  }
  for (const name of readdirSync(packageFile("dist/web/assets"))) {
    const path = packageFile(`dist/web/assets/${name}`);
    router.get(`/assets/${name}`, staticFile(path, "max-age=31536000, immutable"));
  }
  return router;
};
