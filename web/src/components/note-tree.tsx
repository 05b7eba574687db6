import { createElement, Fragment, type ReactNode } from "react";
import type { NoteNode } from "../../../src/infrastructure/notes/tree.ts";
import { Highlighted } from "./highlighted.tsx";

const show = (node: NoteNode): ReactNode =>
  typeof node === "string" ? (
    <Highlighted text={node} />
  ) : (
    createElement(node.tag, node.attributes, ...node.children.map(show))
  );

/** Renders a parsed note, with the searched words highlighted. */
export const NoteTree = ({ nodes }: { nodes: NoteNode[] }): ReactNode =>
  createElement(Fragment, null, ...nodes.map(show));
