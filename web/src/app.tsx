import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState, useSyncExternalStore } from "react";
import { ApiError } from "./api/answer.ts";
import { LoggedInContext } from "./api/context.ts";
import { OWN_LIBRARY } from "./api/library.ts";
import type { Me, Session } from "./api/session.ts";
import { ChosenLibrary } from "./chosen-library.tsx";
import { Failure } from "./components/states.tsx";
import { ToastProvider } from "./components/toasts.tsx";
import { LoginPage } from "./pages/login.tsx";
import { Shell } from "./shell.tsx";

const createQueryClient = () =>
  new QueryClient({
    defaultOptions: {
      queries: {
        // The change feed triggers refetches instead.
        refetchOnWindowFocus: false,
        networkMode: "always",
        retry: (failures, error) =>
          failures < 2 && error instanceof ApiError && (error.status === 0 || error.status >= 500),
      },
      // By default a mutation would be paused silently while offline. A save should fail visibly.
      mutations: { networkMode: "always" },
    },
  });

/** Each user gets a new query cache, so that one user's data is never shown to the next. */
const LoggedInApp = ({ session, me }: { session: Session; me: Me }) => {
  const [queries] = useState(createQueryClient);
  const loggedIn = useMemo(() => ({ ...session, me, library: OWN_LIBRARY }), [session, me]);
  return (
    <LoggedInContext value={loggedIn}>
      <QueryClientProvider client={queries}>
        <ToastProvider>
          <ChosenLibrary>
            <Shell />
          </ChosenLibrary>
        </ToastProvider>
      </QueryClientProvider>
    </LoggedInContext>
  );
};

export const App = ({ session }: { session: Session }): ReactNode => {
  const state = useSyncExternalStore(session.subscribe, session.state);
  switch (state.status) {
    case "starting":
      return null;
    case "unreachable":
      return (
        <main className="login-page">
          <Failure error={state.error} onRetry={session.resume} />
        </main>
      );
    case "out":
      return <LoginPage session={session} expiredName={state.expired?.username} />;
    case "in":
      return <LoggedInApp key={state.me.id} session={session} me={state.me} />;
  }
};
