// Plain JavaScript, because it runs before anything is compiled.
import { execSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";

const stamp = "dist/.built";
// #region tagger
const sourceFolders = ["kit/src", "src", "web"];
// #else const sourceFolders = ["src"];
// #endregion

const run = (command) => execSync(command, { stdio: "inherit" });
const modified = (path) => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const isStale = () =>
  sourceFolders
    .flatMap((folder) =>
      fs.readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
    )
    .some((path) => modified(path) > modified(stamp));

if (!fs.existsSync("node_modules/typescript")) {
  // The compiler is missing, as after `npm ci --omit=dev`. An earlier build is then kept as it is.
  if (!fs.existsSync(stamp)) {
    console.error("Building needs the development dependencies. Run `npm ci --include=dev` first.");
    process.exitCode = 1;
  }
} else if (!process.argv.includes("--if-stale") || isStale()) {
  // #region tagger
  fs.rmSync("kit/dist", { recursive: true, force: true });
  run("tsc --project kit");
  // #endregion
  fs.rmSync("dist", { recursive: true, force: true });
  run("tsc");
  // #region tagger
  run("vite build web --logLevel warn");
  // `tagger new` needs these, and npm leaves them out of a tarball.
  for (const name of [".gitignore", ".npmrc", "package-lock.json"].filter(fs.existsSync)) {
    fs.cpSync(name, `dist/unpacked/${name}.txt`);
  }
  // #endregion
  if (!fs.existsSync("openapi.json")) run("npm run --silent openapi");
  fs.chmodSync("dist/main.js", 0o755);
  fs.writeFileSync(stamp, "");
}
