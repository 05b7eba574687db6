import { type ReactNode, Suspense, useEffect, useMemo } from "react";
import { useLoggedIn } from "./api/context.ts";
import { useLiveUpdates } from "./api/live.ts";
import type { Filter } from "./api/queries.ts";
import { Link } from "./components/link.tsx";
import { Loading } from "./components/states.tsx";
import { useToast } from "./components/toasts.tsx";
import { discardDrafts } from "./library/drafts.ts";
import { Library } from "./library/library.tsx";
import { usePlace } from "./location.ts";
import logo from "./logo.svg";
import { AccountPage } from "./pages/account.tsx";
import { TagsPage } from "./pages/tags.tsx";
import { TransferPage } from "./pages/transfer.tsx";
import { useFileImport } from "./pages/use-file-import.ts";
import type { Page } from "./slice.ts";
import { fillSlot, slices } from "./slices.tsx";

const slicePages = new Map(slices.flatMap(({ pages = {} }) => Object.entries(pages)));

const menu = new Map<string, Omit<Page, "Component">>([
  ["library", { title: "Library" }],
  ["tags", { title: "Tags" }],
  ["transfer", { title: "Import & export" }],
  ...slicePages,
  ["account", { title: "Account" }],
]);

const Pages = ({ view, filter }: { view: string; filter: Filter }) => {
  const fileImport = useFileImport();
  const SlicePage = slicePages.get(view)?.Component;
  return (
    <Suspense fallback={<Loading />}>
      {view === "library" && <Library filter={filter} />}
      {view === "tags" && <TagsPage />}
      {view === "transfer" && <TransferPage fileImport={fileImport} />}
      {view === "account" && <AccountPage />}
      {SlicePage && <SlicePage />}
      {fileImport.isDragging && <div className="drop-hint">Drop the file to import it</div>}
    </Suspense>
  );
};

export const Shell = (): ReactNode => {
  const { me, library, logOut } = useLoggedIn();
  const { view: wanted, tag, q } = usePlace();
  const filter = useMemo(() => ({ tag, q }), [tag, q]);
  const view = menu.has(wanted) ? wanted : "library";
  const isLive = useLiveUpdates();
  const toast = useToast();

  useEffect(() => {
    document.title = `${menu.get(view)?.title} · Tagger`;
  }, [view]);

  const leave = () =>
    logOut().then(
      () => discardDrafts(me.id),
      (error: Error) => toast({ text: error.message }),
    );

  return (
    <>
      <a className="skip" href="#main">
        Skip to the content
      </a>
      <header className="top">
        <Link className="brand" to={{}}>
          <img src={logo} alt="" /> Tagger
        </Link>
        {fillSlot(({ Header }) => Header, {})}
        <nav aria-label="Main">
          {[...menu].map(
            ([name, { title, isOffered }]) =>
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
        <button type="button" className="quiet" onClick={leave}>
          Log out
        </button>
      </header>
      <main id="main" tabIndex={-1}>
        {/* The key keeps what is typed, selected or shown in one library out of the next. */}
        {library.obstacle ?? <Pages key={library.id} view={view} filter={filter} />}
      </main>
    </>
  );
};
