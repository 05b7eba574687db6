import { type Context, createContext, useContext } from "react";
import type { Library } from "./library.ts";
import type { Me, Session } from "./session.ts";

export type LoggedIn = Session & { me: Me; library: Library };

export const LoggedInContext: Context<LoggedIn | undefined> = createContext<LoggedIn | undefined>(
  undefined,
);

/** For components that are shown only to a user who is logged in. */
export const useLoggedIn = (): LoggedIn => {
  const loggedIn = useContext(LoggedInContext);
  if (!loggedIn) throw new Error("useLoggedIn needs a LoggedInContext above it");
  return loggedIn;
};
