import { defineConfig, type UserConfig } from "vite";

const api = `http://127.0.0.1:${process.env.PORT ?? 8080}`;

const config: UserConfig = defineConfig({
  build: {
    outDir: "../dist/web",
    emptyOutDir: true,
    // The libraries' "use client" marks mean nothing without server rendering.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
  server: { proxy: { "^/(v1|register|docs|oauth|openapi)": api } },
});

export default config;
