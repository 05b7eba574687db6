import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Packs Tagger before any test starts, since that may rebuild the files which other tests copy. */
export default ({ provide }) => {
  const folder = mkdtempSync(join(tmpdir(), "tarball-"));
  // The build is fresh, so scripts are skipped. npm 10 runs `prepare` even so.
  execFileSync("npm", ["pack", "--ignore-scripts", "--pack-destination", folder], {
    stdio: "pipe",
  });
  provide("tarball", join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true });
};
