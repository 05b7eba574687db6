import { Component, type ReactNode, Suspense } from "react";
import { Failure, Loading } from "./states.tsx";

const NOT_LOADED = new Error("This page couldn't be loaded. What you were writing is kept.");

// A script that failed to load is fetched again only by a reload. The server is checked first,
// because reloading while offline would show the browser's error page.
const reloadIfReachable = () =>
  fetch(location.href, { method: "HEAD" }).then(
    ({ ok }) => ok && location.reload(),
    () => {},
  );

/** `fallback` is shown both while a script loads and after a failure. */
type Props = { fallback?: ReactNode; children: ReactNode };

/** Keeps a script that fails, or can't be fetched, from blanking the rest of the page. */
export class Boundary extends Component<Props> {
  override state: { hasFailed: boolean } = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    const { fallback, children } = this.props;
    if (!this.state.hasFailed) {
      return <Suspense fallback={fallback ?? <Loading />}>{children}</Suspense>;
    }
    return fallback ?? <Failure error={NOT_LOADED} onRetry={reloadIfReachable} />;
  }
}
