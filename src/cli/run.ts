import { parseArgs } from "node:util";
import { loadConfig } from "../infrastructure/config/load.ts";
import { FatalError, messageOf } from "../infrastructure/fatal-error.ts";
import { packageVersion } from "../infrastructure/package.ts";
import type { Command } from "./command.ts";
import { databaseCommands } from "./database.ts";
import { keyCommands } from "./key.ts";
import { serveCommand } from "./serve.ts";
import { userCommands } from "./user.ts";

const commands: Record<string, Command> = {
  serve: serveCommand,
  ...databaseCommands,
  ...userCommands,
  ...keyCommands,
};

const usageOf = (name: string, { operand, options = {} }: Command): string =>
  [name, operand ?? [], Object.values(options).map((option) => `[${option}]`)].flat().join(" ");

const help = (): string => `Usage: tagger [COMMAND] [OPTIONS]

Commands:
${Object.entries(commands)
  .map(([name, command]) => `  ${usageOf(name, command).padEnd(30)}${command.summary}`)
  .join("\n")}

Options:
  --config FILE                 The configuration (default: ./config.toml, if it exists)
  --jwk FILE                    The signing key, made on first start (default: ./.jwk)
  -h, --help                    Show this help
  -v, --version                 Show the version

DATABASE_URL, PORT and TAGGER_<SECTION>_<KEY> win over the configuration file.`;

const parse = (args: string[]) => {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        config: { type: "string" },
        jwk: { type: "string", default: "./.jwk" },
        admin: { type: "boolean" },
        after: { type: "string" },
        help: { type: "boolean", short: "h" },
        version: { type: "boolean", short: "v" },
      },
    });
  } catch (error) {
    throw new FatalError(`${messageOf(error).split(". ")[0]}. See tagger --help.`);
  }
};

export const run = async (args: string[]): Promise<void> => {
  const { values, positionals } = parse(args);
  if (values.help) return console.log(help());
  if (values.version) return console.log(packageVersion());

  const words = positionals.length > 0 ? positionals : ["serve"];
  const found = Object.entries(commands).find(([name]) =>
    name.split(" ").every((word, index) => words[index] === word),
  );
  if (!found)
    throw new FatalError(`Unknown command "${words.slice(0, 2).join(" ")}". See tagger --help.`);
  const [name, command] = found;
  const operands = words.slice(name.split(" ").length);
  const { config: configFile, jwk: keyFile, ...options } = values;
  const hasForeignOption = Object.keys(options).some(
    (option) => !(option in (command.options ?? {})),
  );
  if (hasForeignOption || operands.length !== (command.operand ? 1 : 0)) {
    throw new FatalError(`Usage: tagger ${usageOf(name, command)}`);
  }
  const config = await loadConfig(configFile, process.env);
  await command.run({ config, keyFile, operand: operands[0] ?? "", options });
};
