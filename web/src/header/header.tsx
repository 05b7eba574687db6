import type { ReactNode } from "react";
import { useLoggedIn } from "../api/context.ts";
import { Link } from "../components/link.tsx";
import { Switcher } from "../features/groups/switcher.tsx";
import { TITLES, type View } from "../views.ts";
import { Menu } from "./menu.tsx";

export const Header = ({ view }: { view: View }): ReactNode => {
  const { library, me } = useLoggedIn();
  const linkTo = (page: View) => (
    <Link to={{ view: page }} aria-current={page === view ? "page" : undefined}>
      {TITLES[page]}
    </Link>
  );
  return (
    <header className="top">
      <Link className="brand" to={{}}>
        <img src="logo.svg" alt="" /> <span className="wide-only">Tagger</span>
      </Link>
      <Switcher />
      <nav aria-label="Main">
        {linkTo("library")}
        {linkTo("tags")}
        <Menu>
          {linkTo("transfer")}
          {linkTo("trash")}
          {library.isOwned && linkTo("shares")}
          {linkTo("groups")}
          {me.role === "admin" && linkTo("users")}
          {linkTo("account")}
        </Menu>
      </nav>
    </header>
  );
};
