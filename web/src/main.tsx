import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { createSession } from "./api/session.ts";
import { App } from "./app.tsx";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/library.css";

const session = createSession();
void session.resume();

createRoot(document.getElementById("app") ?? document.body).render(
  <StrictMode>
    <App session={session} />
  </StrictMode>,
);
