import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { beforeAll, test } from "vitest";
import { OFFERED } from "../../../src/cli/new-project/choice.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { bodyOf, signUp } from "../../support/service.ts";

// Without what npm and Vitest have added, which would lead back to this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config)|VITEST|NODE_ENV)|prefix$/.test(name),
  ),
);
env.PATH = env.PATH.split(":")
  .filter((folder) => !folder.includes("node_modules/.bin"))
  .join(":");

const npm = (cwd, line) =>
  promisify(execFile)("npm", line.split(" "), { cwd, env, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`npm ${line} failed:\n${error.stdout}${error.stderr}`);
  });

const start = async (cwd, [command, ...args], onTestFinished) => {
  const service = spawn(command, args, { cwd, env: { ...env, PORT: "0" } });
  onTestFinished(() => service.kill() && once(service, "exit"));
  for await (const line of createInterface(service.stdout)) {
    const [, url] = /(?:Tagger|Corner Shop) is at (\S+)/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error(`Nothing started in ${cwd}.`);
};

const folder = scratchFolder();
const tagger = (line) => npm(folder, `exec --no -- tagger ${line}`);

beforeAll(async () => {
  await npm(".", `pack --pack-destination ${folder}`);
  const [tarball] = readdirSync(folder);
  await npm(folder, `install --prefix . --prefer-offline --no-audit ./${tarball}`);
}, 600_000);

test.concurrent("the tarball serves, with its page", async ({ expect, onTestFinished }) => {
  const url = await start(folder, ["node_modules/.bin/tagger"], onTestFinished);
  expect(await (await fetch(url)).text()).toContain("<title>Tagger");
  await signUp(url);
});

test.concurrent("each choice of features passes the linter and the compiler", async ({
  expect,
}) => {
  for (const features of [...OFFERED, OFFERED.join()]) {
    const project = join(folder, features.replaceAll(",", "-"), "shop");
    await tagger(`new ${project} --with ${features}`);
    // Our own packages stand in for an install, which takes long.
    symlinkSync(resolve("node_modules"), join(project, "../node_modules"));
    mkdirSync(join(project, "node_modules"));
    symlinkSync(resolve("kit"), join(project, "node_modules/service-kit"));
    if (features === "groups") await npm(project, "run generate -- resource note title:text");
    await npm(project, "run lint");
    await npm(project, "exec --no -- tsc --noEmit");
    if (features !== "groups") continue;
    const routes = readFileSync(join(project, "src/api/routes/notes/routes.ts"), "utf8");
    expect(routes).toContain("{ group }");
    expect(routes).toMatch(/Location: .+ownerQuery/);
  }
});

test.concurrent("a project from the tarball, with two related resources, passes its checks and serves", async ({
  expect,
  onTestFinished,
}) => {
  await tagger("new corner-shop");

  const project = join(folder, "corner-shop");
  await npm(project, "ci --prefer-offline --no-audit");
  const { stdout: deployed } = await npm(project, "ls --omit=dev --all --parseable");
  expect(deployed).toContain("service-kit");
  expect(deployed).not.toMatch(/biome|drizzle-kit|esbuild/);
  // The install has compiled it.
  await npm(project, "run lint");
  await npm(project, "run generate -- resource blogPost title:text stars:int:optional");
  await npm(project, "run generate -- resource comment blogPost:ref body:text");
  for (const check of ["lint", "typecheck", "test -- --bail 1"]) await npm(project, `run ${check}`);

  const user = await signUp(await start(project, ["npm", "start"], onTestFinished));
  const post = await bodyOf(user.send("POST", "/v1/blog-posts", { json: { title: "Hi" } }), 201);
  const json = { blogPostId: post.id, body: "Welcome" };
  await bodyOf(user.send("POST", "/v1/comments", { json }), 201);
  const { items } = await bodyOf(user.send("GET", `/v1/comments?blogPostId=${post.id}`));
  expect(items).toMatchObject([json]);
});
