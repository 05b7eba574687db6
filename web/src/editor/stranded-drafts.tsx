import { type ReactNode, useId } from "react";
import { useLoggedIn } from "../api/context.ts";
import { OWN_LIBRARY } from "../api/library.ts";
import { tagsIn } from "../components/tag-entry.ts";
import { useToast } from "../components/toasts.tsx";
import { countOf } from "../format.ts";
import { goTo, usePlace } from "../location.ts";
import { draftsIn, useStoredDrafts } from "./draft-store.ts";
import { addAsNew, isUnsaved } from "./drafts.ts";
import { Quoted } from "./quoted.tsx";

/** What the user left unsaved in a library that they can no longer change. */
export const StrandedDrafts = (): ReactNode => {
  const { me } = useLoggedIn();
  const { view } = usePlace();
  const toast = useToast();
  const titleId = useId();
  const stranded = [useStoredDrafts("sent"), useStoredDrafts("open")].flatMap((drafts) =>
    Object.entries(drafts.bySlot)
      .filter(([, draft]) => isUnsaved(draft))
      .map(([slot, draft]) => ({ drafts, slot, draft })),
  );
  if (stranded.length === 0) return null;

  const moveAll = () => {
    const own = draftsIn(me.id, OWN_LIBRARY.id);
    for (const { drafts, slot, draft } of stranded) {
      drafts.set(slot, undefined);
      addAsNew(own, draft);
    }
    goTo({ view: view === "new" ? view : "library", library: OWN_LIBRARY.id });
    toast({ text: `Moved ${countOf(stranded.length, "draft")}, still unsaved.` });
  };

  return (
    <section className="card stranded" aria-labelledby={titleId}>
      <h2 id={titleId}>{countOf(stranded.length, "unsaved draft")}</h2>
      <p className="hint">You can no longer save here, but this browser keeps what you wrote.</p>
      {stranded.map(({ slot, draft }) => (
        <Quoted key={slot} tags={tagsIn(draft)}>
          {draft.message}
        </Quoted>
      ))}
      <div className="buttons">
        <button type="button" className="primary" onClick={moveAll}>
          Move to my library
        </button>
      </div>
    </section>
  );
};

/** Stands in for the editors where the user may only read. */
export const ReadOnlyNotice = (): ReactNode => (
  <>
    <p className="notice">You can read this library, but not change it.</p>
    <StrandedDrafts />
  </>
);
