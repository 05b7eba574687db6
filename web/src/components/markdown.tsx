import { type ReactNode, useMemo } from "react";
import { markdownTree } from "../../../src/infrastructure/notes/markdown.ts";
import { NoteTree } from "./note-tree.tsx";

/** This file is loaded lazily, so that the parser is fetched only when a note needs it. */
const Markdown = ({ text }: { text: string }): ReactNode => (
  <NoteTree nodes={useMemo(() => markdownTree(text), [text])} />
);

export default Markdown;
