import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Keeps Caddy on loopback, and its certificate authority out of the machine's trust store. */
const OPTIONS = `{
  admin off
  default_bind 127.0.0.1
  skip_install_trust
  auto_https disable_redirects
}`;

/**
 * Starts Caddy at https://localhost:PORT/tagger, with the Caddyfile from docs/deploy.md. Returns a
 * function that stops it.
 */
export const startCaddy = async (port, upstream) => {
  const manual = readFileSync(new URL("../../../../docs/deploy.md", import.meta.url), "utf8");
  const site = /```caddyfile\n([^`]*handle_path[^`]*)```/
    .exec(manual)[1]
    .replace("example.com", `localhost:${port}`)
    .replace("127.0.0.1:8080", upstream);
  const home = mkdtempSync(join(tmpdir(), "caddy-"));
  writeFileSync(join(home, "Caddyfile"), `${OPTIONS}\n${site}`);
  const env = { PATH: process.env.PATH, HOME: home };
  const caddy = spawn("caddy", ["run"], { cwd: home, env, stdio: "ignore" });
  await once(caddy, "spawn");
  const exited = once(caddy, "exit");
  return async () => {
    caddy.kill("SIGKILL");
    await exited;
    rmSync(home, { recursive: true });
  };
};
