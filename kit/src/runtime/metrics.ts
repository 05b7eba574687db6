import { monitorEventLoopDelay } from "node:perf_hooks";
import type { Closers } from "./closers.ts";
import type { KitConfig } from "./config/settings.ts";
import type { Project } from "./project.ts";

/** A metric's name, without the project's prefix. Its labels must have few values. */
type Metric<Label extends string> = { name: string; help: string; labels?: Label[] };

type Labels<Label extends string> = Record<Label, string>;

/** Measurements for Prometheus. */
export type Metrics = {
  /** Declares a counter, and returns the function that increments it. */
  counter: <Label extends string>(metric: Metric<Label>) => (labels: Labels<Label>) => void;
  /** Declares a gauge. `read` is called at each scrape. */
  gauge: <Label extends string = never>(
    metric: Metric<Label>,
    read: () => number | (Labels<Label> & { value: number })[],
  ) => void;
  /** Records a request. `route` must be a pattern and not a path, to bound the number of series. */
  observe: (method: string, route: string, status: number, seconds: number) => void;
  /** Returns all metrics in Prometheus's text format. */
  render: () => Promise<string>;
};

/** Metrics that measure nothing, and cost nothing. */
export const noMetrics: Metrics = {
  counter: () => () => {},
  gauge() {},
  observe() {},
  render: async () => "",
};

const SAMPLE_MS = 10;

const watchProcess = ({ gauge }: Metrics, closers: Closers): void => {
  const loop = monitorEventLoopDelay({ resolution: SAMPLE_MS });
  loop.enable();
  closers.add(() => loop.disable());
  gauge(
    { name: "event_loop_delay_seconds", help: "Since the last scrape.", labels: ["statistic"] },
    () => {
      const nanoseconds = { p50: loop.percentile(50), p99: loop.percentile(99), max: loop.max };
      loop.reset();
      return Object.entries(nanoseconds).map(([statistic, time]) => ({
        statistic,
        // Each sample includes the timer's own interval.
        value: Math.max(0, time / 1e9 - SAMPLE_MS / 1000),
      }));
    },
  );
  gauge({ name: "resident_memory_bytes", help: "Of the service's process." }, () =>
    process.memoryUsage.rss(),
  );
};

/** Starts measuring requests and the process. Without `[metrics] token`, it returns `noMetrics`. */
export const openMetrics = async (
  { prefix }: Project,
  { token }: KitConfig["metrics"],
  closers: Closers,
): Promise<Metrics> => {
  if (!token) return noMetrics;
  const { Counter, Gauge, Histogram, Registry } = await import("prom-client");
  const registry = new Registry();
  const declared = ({ name, help, labels = [] }: Metric<string>) => ({
    name: prefix + name,
    help,
    labelNames: labels,
    registers: [registry],
  });

  const labels = ["method", "route"];
  const requests = new Counter(
    declared({ name: "http_requests_total", help: "Answers.", labels: [...labels, "status"] }),
  );
  const help = "Time until an answer starts.";
  const latency = new Histogram({
    ...declared({ name: "http_request_duration_seconds", help, labels }),
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10],
  });

  const metrics: Metrics = {
    counter(metric) {
      const counter = new Counter(declared(metric));
      return (labels) => counter.inc(labels);
    },
    gauge(metric, read) {
      new Gauge({
        ...declared(metric),
        collect() {
          const reading = read();
          if (typeof reading === "number") this.set(reading);
          else for (const { value, ...labels } of reading) this.set(labels, value);
        },
      });
    },
    observe(method, route, status, seconds) {
      requests.inc({ method, route, status });
      latency.observe({ method, route }, seconds);
    },
    render: () => registry.metrics(),
  };
  watchProcess(metrics, closers);
  return metrics;
};
