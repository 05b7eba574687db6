import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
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

const start = async (cwd) => {
  const service = spawn("npm", ["start"], { cwd, env: { ...env, PORT: "0" } });
  onTestFinished(() => service.kill() && once(service, "exit"));
  for await (const line of createInterface(service.stdout)) {
    const [, url] = /Corner Shop is at (\S+)/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error("The new project didn't start.");
};

test("a project from the tarball, with two related resources, passes its checks and serves", async () => {
  const folder = scratchFolder();
  await npm(".", `pack --pack-destination ${folder}`);
  const [tarball] = readdirSync(folder);
  await npm(folder, `install --prefix . --prefer-offline --no-audit ./${tarball}`);
  await npm(folder, "exec --no -- tagger new corner-shop");

  const project = join(folder, "corner-shop");
  await npm(project, "ci --prefer-offline --no-audit");
  for (const check of ["lint", "typecheck"]) await npm(project, `run ${check}`);
  await npm(project, "run generate -- resource blogPost title:text stars:int:optional");
  await npm(project, "run generate -- resource comment blogPost:ref body:text");
  for (const check of ["lint", "typecheck", "test -- --bail 1"]) await npm(project, `run ${check}`);

  const user = await signUp(await start(project));
  const post = await bodyOf(user.send("POST", "/v1/blog-posts", { json: { title: "Hi" } }), 201);
  const json = { blogPostId: post.id, body: "Welcome" };
  await bodyOf(user.send("POST", "/v1/comments", { json }), 201);
  const { items } = await bodyOf(user.send("GET", `/v1/comments?blogPostId=${post.id}`));
  expect(items).toMatchObject([json]);
});
