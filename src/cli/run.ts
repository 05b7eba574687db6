import { parseArgs } from "node:util";
import { loadConfig, parseConfig } from "../config.ts";
import { features } from "../features.ts";
import { FatalError, messageOf } from "../infrastructure/fatal-error.ts";
import { manifest } from "../infrastructure/package.ts";
import { NAME, PREFIX } from "../infrastructure/project.ts";
import type { AnyFeature } from "../wiring/feature.ts";
import type { Command } from "./command.ts";
import { databaseCommands } from "./database.ts";
import { keyCommands } from "./key.ts";
import { serveCommand } from "./serve.ts";
import { interruptibly } from "./signals.ts";
import { userCommands } from "./user.ts";

const commands: Record<string, Command> = Object.assign(
  { serve: serveCommand, ...databaseCommands, ...userCommands, ...keyCommands },
  ...features.map((feature: AnyFeature) => feature.commands),
);

const usageOf = (name: string, { operand, options = {} }: Command): string => {
  const flags = Object.entries(options).map(([flag, { value }]) =>
    value ? `[--${flag} ${value}]` : `[--${flag}]`,
  );
  return [name, operand ?? [], flags].flat().join(" ");
};

const help = (): string => `Usage: ${NAME} [COMMAND] [OPTIONS]

Commands:
${Object.entries(commands)
  .map(([name, command]) => `  ${usageOf(name, command).padEnd(30)}${command.summary}`)
  .join("\n")}

Options:
  --config FILE                 The configuration (default: ./config.toml, if it exists)
  --jwk FILE                    The signing key, made on first start (default: ./.jwk)
  -h, --help                    Show this help
  -v, --version                 Show the version

DATABASE_URL, PORT and ${PREFIX.toUpperCase()}<SECTION>_<KEY> win over the configuration file.`;

const parse = (args: string[]) => {
  const ofCommands = Object.values(commands)
    .flatMap(({ options = {} }) => Object.entries(options))
    .map(([flag, { value }]) => [flag, { type: value ? "string" : "boolean" }] as const);
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        ...Object.fromEntries(ofCommands),
        config: { type: "string" },
        jwk: { type: "string", default: "./.jwk" },
        help: { type: "boolean", short: "h" },
        version: { type: "boolean", short: "v" },
      },
    });
  } catch (error) {
    throw new FatalError(`${messageOf(error).split(". ")[0]}. See ${NAME} --help.`);
  }
};

export const run = async (args: string[]): Promise<void> => {
  const { values, positionals } = parse(args);
  if (values.help) return console.log(help());
  if (values.version) return console.log(manifest().version);

  const words = positionals.length > 0 ? positionals : ["serve"];
  const found = Object.entries(commands).find(([name]) =>
    name.split(" ").every((word, index) => words[index] === word),
  );
  if (!found)
    throw new FatalError(`Unknown command "${words.slice(0, 2).join(" ")}". See ${NAME} --help.`);
  const [name, command] = found;
  const operands = words.slice(name.split(" ").length);
  const { config: configFile, jwk: keyFile, ...given } = values;
  const hasForeignOption = Object.keys(given).some((flag) => !command.options?.[flag]);
  if (hasForeignOption || operands.length !== (command.operand ? 1 : 0)) {
    throw new FatalError(`Usage: ${NAME} ${usageOf(name, command)}`);
  }
  const options = Object.fromEntries(
    Object.entries(given).map(([flag, value]) => [flag, String(value)]),
  );
  const config = command.ignoresConfig
    ? parseConfig({})
    : await loadConfig(configFile, process.env);
  const invocation = { config, keyFile, features, operand: operands[0] ?? "", options };
  await interruptibly(() => command.run(invocation), command.signals);
};
