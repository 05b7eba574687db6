import { defineConfig, type UserConfig } from "vite";

const api = `http://127.0.0.1:${process.env.PORT ?? 8080}`;

const config: UserConfig = defineConfig({
  // The page is served under whatever path `public_url` has.
  base: "./",
  build: {
    outDir: "../dist/web",
    emptyOutDir: true,
    rolldownOptions: {
      // The libraries' "use client" marks mean nothing without server rendering.
      checks: { moduleLevelDirective: false },
      // The server writes a share's page, and links its stylesheet by a fixed name.
      input: { index: "index.html", graphql: "graphql.html", shared: "src/styles/shared-page.css" },
      output: {
        assetFileNames: ({ names }) =>
          names.includes("shared.css") ? "shared.css" : "assets/[name]-[hash][extname]",
      },
    },
  },
  server: { proxy: { "^/(v1|register|docs|graphql$|oauth|openapi)": api } },
});

export default config;
