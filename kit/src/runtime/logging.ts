import { type Level, type Logger, pino } from "pino";
import { now } from "../domain/instant.ts";
import { codeOf } from "./fatal-error.ts";
import { batching } from "./log-batches.ts";

/** Pino's logger. */
export type { Logger };

type LoggedError = { type: string; code?: string; frames?: string[]; cause?: LoggedError };

/**
 * An error's type, code and stack frames, for the log. The message is left out, because those of
 * Drizzle, PostgreSQL and JSON.parse can quote users' data.
 */
export const withoutMessage = (error: unknown): LoggedError => {
  if (!(error instanceof Error)) return { type: typeof error };
  const stack = error.stack ?? "";
  const messageStart = stack.indexOf(error.message);
  const afterMessage = messageStart < 0 ? "" : stack.slice(messageStart + error.message.length);
  return {
    type: error.constructor.name,
    code: codeOf(error),
    frames: afterMessage.match(/(?<=^ +at ).+/gm) ?? [],
    cause: error.cause === undefined ? undefined : withoutMessage(error.cause),
  };
};

const prettyStream = async (output: Output): Promise<NodeJS.WritableStream> => {
  const { default: pretty } = await import("pino-pretty");
  return pretty({
    destination: output.fd,
    sync: true,
    singleLine: true,
    translateTime: "SYS:HH:MM:ss",
    messageFormat: "{context}: {msg}",
    ignore: "pid,hostname,context,method,path,status",
  });
};

type Output = { fd: number; isTTY?: boolean };

/** Makes a logger that writes readable lines to a terminal, and JSON lines to anything else. */
export const createLogger = async (level: Level | "silent", output: Output): Promise<Logger> =>
  pino(
    {
      level,
      timestamp: () => `,"time":"${now()}"`,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { error: withoutMessage },
    },
    output.isTTY
      ? await prettyStream(output)
      : batching(pino.destination({ fd: output.fd, sync: true })),
  );
