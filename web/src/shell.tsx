import { lazy, type ReactNode, useEffect, useMemo } from "react";
import { useLoggedIn } from "./api/context.ts";
import { useLiveUpdates } from "./api/live.ts";
import { Boundary } from "./components/boundary.tsx";
import { LinkFailure } from "./features/outside-login/failure.tsx";
import { Header } from "./header/header.tsx";
import { OtherUserNotice } from "./header/other-user.tsx";
import { Library } from "./library/library.tsx";
import { usePlace } from "./location.ts";
import { ContentPage } from "./pages/content.tsx";
import { TagsPage } from "./pages/tags/page.tsx";
import { FileDrop } from "./pages/transfer/file-drop.tsx";
import { useFileImports } from "./pages/transfer/use-file-imports.ts";
import { TITLES, type View } from "./views.ts";

const AccountPage = lazy(() => import("./pages/account/page.tsx"));
const AdminPage = lazy(() => import("./pages/admin/page.tsx"));
const CapturePage = lazy(() => import("./capture/page.tsx"));
const DuplicatesPage = lazy(() => import("./pages/duplicates/page.tsx"));
const GroupsPage = lazy(() => import("./features/groups/page.tsx"));
const SharesPage = lazy(() => import("./features/shares/page.tsx"));
const TransferPage = lazy(() => import("./pages/transfer/page.tsx"));
const TrashPage = lazy(() => import("./features/trash/page.tsx"));

const Pages = ({ view }: { view: View }) => {
  const { tag, q, order, content } = usePlace();
  const filter = useMemo(() => ({ tag, q, order }), [tag, q, order]);
  const files = useFileImports();
  const pages: Record<View, ReactNode> = {
    library: content === undefined ? <Library filter={filter} /> : <ContentPage id={content} />,
    new: <CapturePage />,
    tags: <TagsPage />,
    transfer: <TransferPage {...files} />,
    duplicates: <DuplicatesPage />,
    trash: <TrashPage />,
    shares: <SharesPage />,
    groups: <GroupsPage />,
    users: <AdminPage />,
    account: <AccountPage />,
  };
  return (
    <>
      <Boundary key={view}>{pages[view]}</Boundary>
      <FileDrop isOnImportPage={view === "transfer"} onImport={files.start} />
    </>
  );
};

export const Shell = (): ReactNode => {
  const { library, me } = useLoggedIn();
  const { view: wanted } = usePlace();
  const view = wanted === "users" && me.role !== "admin" ? "library" : wanted;
  const isLive = useLiveUpdates();

  useEffect(() => {
    document.title = `${TITLES[view]} · Tagger`;
  }, [view]);

  return (
    <>
      <a className="skip" href="#main">
        Skip the menu
      </a>
      <Header view={view} />
      <main id="main" tabIndex={-1}>
        <span className="offline" role="status">
          {isLive ? "" : "Reconnecting…"}
        </span>
        <OtherUserNotice />
        <LinkFailure />
        {/* The key resets all page state when the user switches libraries. */}
        {library.fallback ?? <Pages key={library.id} view={view} />}
      </main>
    </>
  );
};
