// Plain JavaScript, because it runs before anything is compiled.
import { execSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const stamp = "dist/.built";
const sourceFolders = ["src"];
// #region web
if (existsSync("web")) sourceFolders.push("web");
// #endregion

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const isStale = () =>
  sourceFolders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .some((path) => modified(path) > modified(stamp));

if (!existsSync("node_modules/typescript")) {
  // As after `npm ci --omit=dev`, which must not destroy an earlier build.
  if (!existsSync(stamp)) {
    console.error("Building needs the development dependencies. Run `npm ci --include=dev` first.");
    process.exitCode = 1;
  }
} else if (!process.argv.includes("--if-stale") || isStale()) {
  rmSync("dist", { recursive: true, force: true });
  execSync("tsc", { stdio: "inherit" });
  // #region web
  if (existsSync("web")) execSync("vite build web --logLevel warn", { stdio: "inherit" });
  // #endregion
  chmodSync("dist/main.js", 0o755);
  writeFileSync(stamp, "");
}
