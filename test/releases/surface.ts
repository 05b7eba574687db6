import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const read = (...path) => readFileSync(join(...path), "utf8");

/** The names of the package's entry points, and of the values and types that it exports. */
const exportsOf = (checkout, entry) => {
  const { exports } = JSON.parse(read(checkout, "package.json"));
  const index = read(checkout, exports["."].types);
  const passedOn = (index.match(/(?<=\* from ").+(?=\.[jt]s")/g) ?? []).map((path) =>
    read(checkout, "dist", `${path}.d.ts`),
  );
  const text = [index, ...passedOn].join();
  const lists = text.match(/(?<=export (type )?\{)[^}]*/g) ?? [];
  const listed = lists.flatMap((list) => list.match(/\w+(?=\s*(,|$))/g) ?? []);
  const declared = text.match(/(?<=export (declare )?(type|const) )\w+/g) ?? [];
  return [...new Set([...Object.keys(exports), ...Object.keys(entry), ...listed, ...declared])];
};

const dependenciesOf = async ({ openService }) => {
  const config = { database: { kind: "memory" }, log: { level: "silent" } };
  const { dependencies, close } = await openService({ config });
  await close();
  return Object.entries(dependencies).flatMap(([name, record]) =>
    Object.keys(record)
      .filter((key) => typeof record[key] === "function")
      .map((key) => `${name}.${key}`),
  );
};

/** From the help: "user create", "user create --admin", "--config" and so on. */
const commandsOf = (checkout) => {
  const main = join(checkout, "dist/main.js");
  const help = execFileSync(process.execPath, [main, "--help"], { encoding: "utf8" });
  return [...help.matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm)].flatMap(([, usage]) => {
    const command = /^[a-z][a-z-]*( [a-z][a-z-]*)*/.exec(usage)?.[0];
    const flags = usage.match(/(?<!\w)--?[a-z][a-z-]*/g) ?? [];
    return command ? [command, ...flags.map((flag) => `${command} ${flag}`)] : flags;
  });
};

/** The names that a program may use, apart from HTTP. `entry` is the checkout's main module. */
export const surfaceOf = async (checkout, entry) => ({
  exports: exportsOf(checkout, entry),
  dependencies: await dependenciesOf(entry),
  commands: commandsOf(checkout),
});

/** The prefix "public" is ignored: it names the default schema, and a migration may lose it. */
export const migrationChecksums = (checkout) =>
  Object.fromEntries(
    readdirSync(join(checkout, "migrations"))
      .filter((file) => file.endsWith(".sql"))
      .map((file) => {
        const text = read(checkout, "migrations", file).replaceAll('"public".', "");
        return [file, createHash("sha256").update(text).digest("hex")];
      }),
  );
