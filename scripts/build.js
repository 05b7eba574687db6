// Plain JavaScript, because it runs before anything is compiled.
import { execSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";

const stamp = "dist/.built";
const sourceFolders = ["src"];
// #region web
if (fs.existsSync("web")) sourceFolders.push("web");
// #endregion

const modified = (path) => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const isStale = () =>
  sourceFolders
    .flatMap((folder) =>
      fs.readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
    )
    .some((path) => modified(path) > modified(stamp));

if (!fs.existsSync("node_modules/typescript")) {
  // As after `npm ci --omit=dev`, which must not destroy an earlier build.
  if (!fs.existsSync(stamp)) {
    console.error("Building needs the development dependencies. Run `npm ci --include=dev` first.");
    process.exitCode = 1;
  }
} else if (!process.argv.includes("--if-stale") || isStale()) {
  fs.rmSync("dist", { recursive: true, force: true });
  execSync("tsc", { stdio: "inherit" });
  // #region web
  if (fs.existsSync("web")) execSync("vite build web --logLevel warn", { stdio: "inherit" });
  // #endregion
  // #region new-project
  // `tagger new` needs these, and npm leaves them out of a tarball.
  for (const name of [".gitignore", ".npmrc", "package-lock.json"].filter(fs.existsSync)) {
    fs.cpSync(name, `dist/unpacked/${name}.txt`);
  }
  // #endregion
  fs.chmodSync("dist/main.js", 0o755);
  fs.writeFileSync(stamp, "");
}
