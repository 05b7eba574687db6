import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Boundary } from "../components/boundary.tsx";
import { Console } from "./console.tsx";
import { Reference } from "./reference.tsx";
import "../styles/index.css";
import "./explorer.css";

createRoot(document.getElementById("app") ?? document.body).render(
  <StrictMode>
    <Boundary>
      <main className="explorer">
        <h1>GraphQL</h1>
        <Console />
        <Reference />
      </main>
    </Boundary>
  </StrictMode>,
);
