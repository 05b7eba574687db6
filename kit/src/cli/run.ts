import { parseArgs } from "node:util";
import type { AnySettings, Settings } from "../runtime/config/keys.ts";
import { loadSettings } from "../runtime/config/load.ts";
import { parseSettings } from "../runtime/config/parse.ts";
import { FatalError, messageOf, showingFatalErrors } from "../runtime/fatal-error.ts";
import { manifestOf, type Project } from "../runtime/project.ts";
import type { Command } from "./command.ts";
import { interruptibly } from "./signals.ts";

/** A project's command line. */
export type Program<Config> = {
  project: Project;
  settings: Settings<Config> & AnySettings;
  /** The commands by name, such as `key rotate`. If the user names none, `serve` runs. */
  commands: Record<string, Command<Config>>;
};

const usageOf = (name: string, { operand, options = {} }: Command<never>): string => {
  const flags = Object.entries(options).map(([flag, { value }]) =>
    value ? `[--${flag} ${value}]` : `[--${flag}]`,
  );
  return [name, operand ?? [], flags].flat().join(" ");
};

const help = <Config>({
  project,
  commands,
}: Program<Config>): string => `Usage: ${project.name} [COMMAND] [OPTIONS]

Commands:
${Object.entries(commands)
  .map(([name, command]) => `  ${usageOf(name, command).padEnd(28)}  ${command.summary}`)
  .join("\n")}

Options:
  --config FILE                 The configuration (default: ./config.toml, if it exists)
  --jwk FILE                    The signing key, made on first start (default: ./.jwk)
  -h, --help                    Show this help
  -v, --version                 Show the version

DATABASE_URL, PORT and ${project.prefix.toUpperCase()}<SECTION>_<KEY> win over the configuration file.`;

const parse = <Config>({ project, commands }: Program<Config>, args: string[]) => {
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
    throw new FatalError(`${messageOf(error).split(". ")[0]}. See ${project.name} --help.`);
  }
};

const run = async <Config>(program: Program<Config>, args: string[]): Promise<void> => {
  const { project, settings, commands } = program;
  const { values, positionals } = parse(program, args);
  if (values.help) return console.log(help(program));
  if (values.version) return console.log(manifestOf(project).version);

  const words = positionals.length > 0 ? positionals : ["serve"];
  const found = Object.entries(commands).find(([name]) =>
    name.split(" ").every((word, index) => words[index] === word),
  );
  if (!found)
    throw new FatalError(
      `Unknown command "${words.slice(0, 2).join(" ")}". See ${project.name} --help.`,
    );
  const [name, command] = found;
  const operands = words.slice(name.split(" ").length);
  const { config: configFile, jwk: keyFile, ...given } = values;
  const hasForeignOption = Object.keys(given).some((flag) => !command.options?.[flag]);
  if (hasForeignOption || operands.length !== (command.operand ? 1 : 0)) {
    throw new FatalError(`Usage: ${project.name} ${usageOf(name, command)}`);
  }
  const options = Object.fromEntries(
    Object.entries(given).map(([flag, value]) => [flag, String(value)]),
  );
  const config = command.ignoresConfig
    ? parseSettings(settings, {})
    : await loadSettings(project, settings, configFile, process.env);
  const invocation = { project, config, keyFile, operand: operands[0] ?? "", options };
  await interruptibly(() => command.run(invocation), command.signals);
};

/** Runs the command that the process was started with. A `FatalError` is shown without a stack. */
export const runProgram = <Config>(program: Program<Config>): Promise<void> =>
  showingFatalErrors(() => run(program, process.argv.slice(2)));
