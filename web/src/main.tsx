import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { createSession } from "./api/session.ts";
import { App } from "./app.tsx";
import { Boundary } from "./components/boundary.tsx";
import { returnFromProvider } from "./features/outside-login/redirect.ts";
import "./styles/index.css";

returnFromProvider();
const session = createSession();
void session.resume();

createRoot(document.getElementById("app") ?? document.body).render(
  <StrictMode>
    <Boundary>
      <App session={session} />
    </Boundary>
  </StrictMode>,
);
