import { spawnSync } from "node:child_process";
import { existsSync, openSync } from "node:fs";
import { expect, test } from "vitest";

const built = (path) => JSON.stringify(new URL(`../dist/${path}`, import.meta.url).href);

/** Runs a script that has a `log`, in a process of its own. */
const run = (script, stdout = "pipe") => {
  const whole = `
    import { interruptibly } from ${built("cli/signals.js")};
    import { createLogger } from ${built("runtime/logging.js")};
    const log = await createLogger("info", process.stdout);
    ${script}`;
  return spawnSync(process.execPath, ["--input-type=module", "--eval", whole], {
    encoding: "utf8",
    stdio: ["ignore", stdout, "pipe"],
  });
};

const LINES = "for (let n = 0; n < 2000; n++) log.info(String(n));";

test.each([
  ["an exit", `${LINES} process.exit(3)`],
  ["a crash", `${LINES} throw new Error()`],
  ["a listener for the exit", `process.on("exit", () => { ${LINES} })`],
  [
    "a signal",
    `await interruptibly(() => new Promise(() => {
      process.once("SIGUSR2", () => { ${LINES} }).kill(process.pid, "SIGUSR2");
      setTimeout(() => {}, 10_000);
    }))`,
  ],
])("no log line is lost at %s", (_, script) => {
  const messages = run(script)
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line).msg);
  expect(messages).toEqual(Array.from({ length: 2000 }, (_, n) => String(n)));
});

test.runIf(existsSync("/dev/full"))("a full disk under the log doesn't end the process", () => {
  const script = `log.info("one"); setTimeout(() => log.info("two"), 10); setTimeout(() => console.error("alive"), 30)`;
  expect(run(script, openSync("/dev/full", "w"))).toMatchObject({ status: 0, stderr: "alive\n" });
});
