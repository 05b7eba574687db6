import { type ReactNode, useEffect } from "react";
import { useLoggedIn } from "./api/context.ts";
import { useLiveUpdates } from "./api/live.ts";
import { Link } from "./components/link.tsx";
import { useToast } from "./components/toasts.tsx";
import { discardDrafts } from "./library/drafts.ts";
import { Library } from "./library/library.tsx";
import { type Place, usePlace, VIEWS } from "./location.ts";
import logo from "./logo.svg";
import { AccountPage } from "./pages/account.tsx";
import { TagsPage } from "./pages/tags.tsx";
import { TransferPage } from "./pages/transfer.tsx";
import { useFileImport } from "./pages/use-file-import.ts";

const titles: Record<Place["view"], string> = {
  library: "Library",
  tags: "Tags",
  transfer: "Import & export",
  account: "Account",
};

export const Shell = (): ReactNode => {
  const { me, logOut } = useLoggedIn();
  const { view, ...filter } = usePlace();
  const isLive = useLiveUpdates();
  const fileImport = useFileImport();
  const toast = useToast();

  useEffect(() => {
    document.title = `${titles[view]} · Tagger`;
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
        <nav aria-label="Main">
          {VIEWS.map((name) => (
            <Link key={name} to={{ view: name }} aria-current={name === view ? "page" : undefined}>
              {titles[name]}
            </Link>
          ))}
        </nav>
        <span className="offline" role="status">
          {isLive ? "" : "Reconnecting…"}
        </span>
        <button type="button" className="quiet" onClick={leave}>
          Log out
        </button>
      </header>
      <main id="main" tabIndex={-1}>
        {view === "library" && <Library filter={filter} />}
        {view === "tags" && <TagsPage />}
        {view === "transfer" && <TransferPage fileImport={fileImport} />}
        {view === "account" && <AccountPage />}
      </main>
      {fileImport.isDragging && <div className="drop-hint">Drop the file to import it</div>}
    </>
  );
};
