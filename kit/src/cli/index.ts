export { type Command, type Invocation, parseOrFail } from "./command.ts";
export { databaseCommands } from "./database.ts";
export { keyCommands } from "./key.ts";
export { readPassword } from "./password-input.ts";
export { runProgram } from "./run.ts";
export { serveCommand } from "./serve.ts";
export { type IfMissing, withLastingDatabase } from "./with-database.ts";
