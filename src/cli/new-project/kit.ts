import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { project } from "../../project.ts";
import { readOwn } from "./source.ts";

/** Version ranges by package name. */
export type Versions = Record<string, string>;

/** The dependency fields of a package.json, or of a lock file's entry. */
export type PackageDependencies = {
  dependencies?: Versions;
  devDependencies?: Versions;
  optionalDependencies?: Versions;
  peerDependencies?: Versions;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
};

/** The kit as a project depends on it: a tarball in its own folder, never a registry's package. */
export type PackedKit = {
  manifest: PackageDependencies & { name: string; version: string };
  path: string;
  bytes: Buffer;
  integrity: string;
};

const pack = (): Buffer => {
  const scratch = mkdtempSync(join(tmpdir(), "kit-"));
  try {
    // The folder is passed in a variable, so that it needs no shell quoting.
    const env = { ...process.env, npm_config_pack_destination: scratch };
    const command = "npm pack --ignore-scripts --dry-run=false --update-notifier=false";
    execSync(command, { cwd: join(project.root, "kit"), env, stdio: "pipe" });
    const [name = ""] = readdirSync(scratch);
    return readFileSync(join(scratch, name));
  } finally {
    rmSync(scratch, { recursive: true });
  }
};

export const packKit = (): PackedKit => {
  const manifest: PackedKit["manifest"] = JSON.parse(readOwn("kit/package.json"));
  const bytes = pack();
  const digest = createHash("sha512").update(bytes).digest();
  return {
    manifest,
    // The name includes a digest, because npm doesn't reinstall a tarball whose name is unchanged.
    path: `vendor/${manifest.name}-${manifest.version}-${digest.toString("hex", 0, 4)}.tgz`,
    bytes,
    integrity: `sha512-${digest.toString("base64")}`,
  };
};
