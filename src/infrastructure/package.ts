import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The path of a file that ships with the package, whether this runs from src/ or from dist/. */
export const packageFile = (path: string): string =>
  fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const manifest = (): { version: string; description: string; license: string } =>
  JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
