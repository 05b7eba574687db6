import { lazy, type ReactNode, Suspense, useEffect, useMemo } from "react";
import { useLoggedIn } from "./api/context.ts";
import { useLiveUpdates } from "./api/live.ts";
import type { Filter } from "./api/queries.ts";
import { FormDialog } from "./components/dialog.tsx";
import { Identity, OtherUserNotice } from "./components/identity.tsx";
import { Link } from "./components/link.tsx";
import { Loading } from "./components/states.tsx";
import type { Page } from "./feature.ts";
import { Library } from "./library/library.tsx";
import { IsLiveContext } from "./library/use-save-error.ts";
import { usePlace } from "./location.ts";
import { AccountPage } from "./pages/account.tsx";
import { ContentOr } from "./pages/content.tsx";
import { TagsPage } from "./pages/tags.tsx";
import { TransferPage } from "./pages/transfer.tsx";
import { useFileImport } from "./pages/use-file-import.ts";
import { features, fillSlot } from "./slots.tsx";

const CapturePage = lazy(async () => ({
  default: (await import("./capture/page.tsx")).CapturePage,
}));

const AdminPage = lazy(() => import("./pages/admin/page.tsx"));

const featurePages = new Map(features.flatMap(({ pages = {} }) => Object.entries(pages)));

const menu = new Map<string, Omit<Page, "Component">>([
  ["library", { title: "Library" }],
  ["new", { title: "New", isOffered: () => false }],
  ["tags", { title: "Tags" }],
  ["transfer", { title: "Import & export" }],
  ...featurePages,
  ["users", { title: "Users" }],
  ["account", { title: "Account" }],
]);

const Pages = ({ view, filter }: { view: string; filter: Filter }) => {
  const fileImport = useFileImport(view === "transfer");
  const FeaturePage = featurePages.get(view)?.Component;
  return (
    <Suspense fallback={<Loading />}>
      {view === "library" && (
        <ContentOr>
          <Library filter={filter} />
        </ContentOr>
      )}
      {view === "new" && <CapturePage />}
      {view === "tags" && <TagsPage />}
      {view === "transfer" && <TransferPage fileImport={fileImport} />}
      {view === "users" && <AdminPage />}
      {view === "account" && <AccountPage />}
      {FeaturePage && <FeaturePage />}
      {fileImport.isDragging && <div className="drop-hint">Drop the file to import it</div>}
      {fileImport.dropped && (
        <FormDialog action="Import" {...fileImport.dropped}>
          <p>Its entries become contents of this library. A file can't be attached to a note.</p>
        </FormDialog>
      )}
    </Suspense>
  );
};

export const Shell = (): ReactNode => {
  const { library, me } = useLoggedIn();
  const { view: wanted, tag, q } = usePlace();
  const filter = useMemo(() => ({ tag, q }), [tag, q]);
  const mayOpen = (name: string) => menu.has(name) && (name !== "users" || me.role === "admin");
  const view = mayOpen(wanted) ? wanted : "library";
  const isLive = useLiveUpdates();

  useEffect(() => {
    document.title = `${menu.get(view)?.title} · Tagger`;
  }, [view]);

  return (
    <>
      <a className="skip" href="#main">
        Skip to the content
      </a>
      <header className="top">
        <Link className="brand" to={{}}>
          <img src="/logo.svg" alt="" /> Tagger
        </Link>
        {fillSlot(({ Header }) => Header, {})}
        <nav aria-label="Main">
          {[...menu].map(
            ([name, { title, isOffered }]) =>
              mayOpen(name) &&
              isOffered?.(library) !== false && (
                <Link
                  key={name}
                  to={{ view: name }}
                  aria-current={name === view ? "page" : undefined}
                >
                  {title}
                </Link>
              ),
          )}
        </nav>
        <span className="offline" role="status">
          {isLive ? "" : "Reconnecting…"}
        </span>
        <Identity />
      </header>
      <main id="main" tabIndex={-1}>
        <OtherUserNotice />
        {/* The key keeps what is typed, selected or shown in one library out of the next. */}
        <IsLiveContext value={isLive}>
          {library.obstacle ?? <Pages key={library.id} view={view} filter={filter} />}
        </IsLiveContext>
      </main>
    </>
  );
};
