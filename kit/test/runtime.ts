import { fileURLToPath } from "node:url";
import { pino } from "pino";
import { createRuntime } from "../src/http/index.ts";
import { kitSettings, noMetrics, parseSettings } from "../src/runtime/index.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const oven = { name: "oven", title: "Oven", prefix: "oven_", secretPrefix: "ov", root };

/** The runtime of a small project, with these members and settings changed. */
export const runtimeFor = (members = {}, settings = {}) => {
  const project = { ...oven, ...members };
  return createRuntime({
    project,
    config: parseSettings(kitSettings(project), { api: { port: 0 }, ...settings }),
    log: pino({ level: "silent" }),
    metrics: noMetrics,
    draining: new AbortController().signal,
  });
};
