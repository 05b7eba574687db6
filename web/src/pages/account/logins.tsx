import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { usePaged, useWrite } from "../../api/queries.ts";
import { ErrorText, ListEnd } from "../../components/states.tsx";
import { formatTime } from "../../format.ts";

/**
 * The first match wins, since a user agent names several browsers. Edge's has Chrome and Safari.
 */
const BROWSERS = { Edg: "Edge", Firefox: "Firefox", Chrome: "Chrome", Safari: "Safari" };
const SYSTEMS = {
  Android: "Android",
  iPhone: "iPhone",
  Windows: "Windows",
  Mac: "macOS",
  Linux: "Linux",
};

const describe = (userAgent: string): string => {
  const found = [BROWSERS, SYSTEMS].flatMap(
    (names) => Object.entries(names).find(([mark]) => userAgent.includes(mark))?.[1] ?? [],
  );
  return found.join(" on ") || userAgent || "Unknown program";
};

export const Logins = (): ReactNode => {
  const logins = usePaged(["logins"], (api, { cursor }) =>
    bodyOf(api.v1.me.logins.$get({ query: { cursor } })),
  );
  const end = useWrite((api, id: string) => api.v1.me.logins[":id"].$delete({ param: { id } }));
  return (
    <section className="card panel">
      <h2>Logins</h2>
      <ul className="rows" aria-label="Logins">
        {logins.data?.items.map(({ id, userAgent, address, createdAt, current }) => (
          <li key={id}>
            <span title={userAgent}>
              {describe(userAgent)}
              <small>
                From {address}, since {formatTime(createdAt)}
              </small>
            </span>
            {current ? (
              <span className="chip">This one</span>
            ) : (
              <button type="button" onClick={() => end.mutate(id)}>
                End
              </button>
            )}
          </li>
        ))}
      </ul>
      <ErrorText error={end.error} />
      <ListEnd list={logins} empty="No logins." />
    </section>
  );
};
