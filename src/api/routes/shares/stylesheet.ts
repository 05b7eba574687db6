import type { OpenAPIHono } from "@hono/zod-openapi";
import type { AppEnv } from "#kit/http";

export const STYLESHEET = "/shared.css";

const CSS = `
:root { color-scheme: light dark; --page: #fcfbf9; --ink: #22252a; --soft: #5d636d; --line: #e4e2dd; --link: #1d5bb8; }
@media (prefers-color-scheme: dark) {
  :root { --page: #17191c; --ink: #e4e6ea; --soft: #a2a8b2; --line: #32363d; --link: #8cb8ff; }
}
body { margin: 0; background: var(--page); color: var(--ink); font: 1rem/1.55 system-ui, sans-serif; }
main { max-width: 42rem; margin: auto; padding: 1.5rem 1rem 3rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; line-height: 1.25; }
a { color: var(--link); }
form { display: flex; gap: 0.5rem; margin: 1.25rem 0; }
input, button { padding: 0.55rem 0.8rem; border: 1px solid var(--soft); border-radius: 0.4rem; background: none; color: inherit; font: inherit; }
input { flex: 1; min-width: 0; }
button { flex: none; }
article { padding: 1rem 0; border-bottom: 1px solid var(--line); }
.note { margin: 0 0 0.5rem; white-space: pre-wrap; }
footer { display: flex; flex-wrap: wrap; gap: 0.3rem 0.5rem; color: var(--soft); font-size: 0.875rem; }
.tag { padding: 0 0.5rem; border-radius: 0.7rem; background: var(--line); color: var(--ink); }
nav { display: flex; gap: 1.5rem; margin-top: 1.5rem; }
nav :last-child { margin-left: auto; }
`;

/** A file of its own, since the Content-Security-Policy allows no inline style. */
export const mountStylesheet = (app: OpenAPIHono<AppEnv>): void => {
  const headers = { "Content-Type": "text/css; charset=utf-8", "Cache-Control": "max-age=3600" };
  app.get(STYLESHEET, () => new Response(CSS, { headers }));
};
