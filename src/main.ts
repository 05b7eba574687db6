#!/usr/bin/env node
import { databaseCommands, keyCommands, runProgram, serveCommand } from "#kit/cli";
import { newCommand } from "./cli/new-project/command.ts";
import { resetCommand } from "./cli/two-step/reset.ts";
import { upgradeCommand } from "./cli/upgrade/command.ts";
import { userCommands } from "./cli/user.ts";
import { settings } from "./config.ts";
import { project } from "./project.ts";

await runProgram({
  project,
  settings,
  commands: {
    // The service is imported lazily, so that the other commands start faster.
    serve: serveCommand(async (options) => (await import("./service.ts")).openService(options)),
    ...databaseCommands,
    ...userCommands,
    ...keyCommands,
    "user reset-two-step": resetCommand, // #only two-step
    new: newCommand, // #only tagger
    upgrade: upgradeCommand, // #only tagger
  },
});
