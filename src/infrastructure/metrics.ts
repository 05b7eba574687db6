import { monitorEventLoopDelay } from "node:perf_hooks";
import type { Closers } from "./closers.ts";
import { PREFIX } from "./project.ts";

export type PoolUse = { pool: string; state: "busy" | "idle" | "waiting"; count: number };

/** What is read when the metrics are asked for. */
export type Gauges = { poolUse: () => PoolUse[]; pendingHashes: () => number };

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
