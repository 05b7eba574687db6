import { type ReactNode, useMemo } from "react";
import { markdownTree } from "../../../src/infrastructure/notes/markdown.ts";
import { NoteTree } from "./note-tree.tsx";

/** A file of its own, so that the parser is fetched only for a note that needs it. */
const Markdown = ({ text }: { text: string }): ReactNode => (
  <NoteTree nodes={useMemo(() => markdownTree(text), [text])} />
);

export default Markdown;
