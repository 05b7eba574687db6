import { monitorEventLoopDelay } from "node:perf_hooks";
import type { Closers } from "./closers.ts";
import { PREFIX } from "./project.ts";

export type PoolUse = { pool: string; state: "busy" | "idle" | "waiting"; count: number };

type Count<Label extends string> = (labels: Record<Label, string>) => void;

/** Declares a counter while a feature opens, and gives what adds one. Labels must have few values. */
export type NewCounter = <Label extends string>(
  name: string,
  help: string,
  ...labelNames: Label[]
) => Count<Label>;

/** It has `count` only if metrics are on. */
type DeclaredCounter = { name: string; help: string; labelNames: string[]; count?: Count<string> };

export const declareCounters = (): { counter: NewCounter; counters: DeclaredCounter[] } => {
  const counters: DeclaredCounter[] = [];
  const counter: NewCounter = (name, help, ...labelNames) => {
    const declared: DeclaredCounter = { name, help, labelNames };
    counters.push(declared);
    return (labels) => declared.count?.(labels);
  };
  return { counter, counters };
};

/** What is read when the metrics are asked for. */
export type Gauges = {
  poolUse: () => PoolUse[];
  pendingHashes: () => number;
  counters: DeclaredCounter[];
};

export type Metrics = {
  /** `route` is a pattern, never a path, so that the number of series is bounded. */
  observe: (method: string, route: string, status: number, seconds: number) => void;
  /** In Prometheus's text format. */
  render: () => Promise<string>;
};

const SAMPLE_MS = 10;

export const openMetrics = async (gauges: Gauges, closers: Closers): Promise<Metrics> => {
  // Loaded here, because metrics are off by default.
  const { Counter, Gauge, Histogram, Registry } = await import("prom-client");
  const registry = new Registry();
  const metric = (name: string, help: string, ...labelNames: string[]) => ({
    name: PREFIX + name,
    help,
    labelNames,
    registers: [registry],
  });

  const requests = new Counter(
    metric("http_requests_total", "Answers.", "method", "route", "status"),
  );
  const latency = new Histogram({
    ...metric("http_request_duration_seconds", "Time until an answer starts.", "method", "route"),
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10],
  });
  const pools = new Gauge(
    metric("db_pool", "Connections in use or idle, and queries waiting.", "pool", "state"),
  );
  const hashing = new Gauge(metric("hashing_queue", "Passwords being hashed or waiting for it."));
  const delay = new Gauge(
    metric("event_loop_delay_seconds", "Since the last scrape.", "statistic"),
  );
  const memory = new Gauge(metric("resident_memory_bytes", "Of the service's process."));
  for (const declared of gauges.counters) {
    const counter = new Counter(metric(declared.name, declared.help, ...declared.labelNames));
    declared.count = (labels) => counter.inc(labels);
  }

  const loop = monitorEventLoopDelay({ resolution: SAMPLE_MS });
  loop.enable();
  closers.add(() => loop.disable());

  return {
    observe(method, route, status, seconds) {
      requests.inc({ method, route, status });
      latency.observe({ method, route }, seconds);
    },

    render() {
      for (const { count, ...labels } of gauges.poolUse()) pools.set(labels, count);
      hashing.set(gauges.pendingHashes());
      memory.set(process.memoryUsage.rss());
      const nanoseconds = { p50: loop.percentile(50), p99: loop.percentile(99), max: loop.max };
      for (const [statistic, time] of Object.entries(nanoseconds)) {
        // Each sample includes the timer's own interval.
        delay.set({ statistic }, Math.max(0, time / 1e9 - SAMPLE_MS / 1000));
      }
      loop.reset();
      return registry.metrics();
    },
  };
};
