import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";

// src/, and each other folder that has a tsconfig.json.
for (const folder of [".", ...readdirSync(".")]) {
  if (!existsSync(`${folder}/tsconfig.json`)) continue;
  const { status } = spawnSync(`tsc --noEmit --project ${folder}`, {
    shell: true,
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
