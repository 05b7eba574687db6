// Markers are comments that keep code out of a new project unless it has the feature NAME. The name
// `any` means at least one feature. No project has `tagger`, or another name that isn't offered.
//
//   code // #only NAME      marks one line
//
//   // #region NAME         marks several lines
//   // #else code           optional: a line that replaces them in a project without the feature
//   // #endregion

const REGION = /^[ #/<!-]*#region ([\w-]+)[ >-]*\n(.*?)^[ #/<!-]*#endregion.*?\n/gms;
const ELSE = /^( *)(?:\/\/|--|#|<!--) #else (.*?)(?: -->)?\n/gm;
const ONLY = /^(.*\S) +\/\/ #only ([\w-]+)\n/gm;

/** A text as a project with these features has it, without the markers. */
export const applyMarkers = (text: string, chosen: string[]): string => {
  const features = chosen.length > 0 ? [...chosen, "any"] : chosen;
  return text
    .replace(REGION, (_, name: string, body: string) =>
      features.includes(name)
        ? body.replace(ELSE, "")
        : [...body.matchAll(ELSE)].map(([, indent, line]) => `${indent}${line}\n`).join(""),
    )
    .replace(ONLY, (_, line: string, name: string) => (features.includes(name) ? `${line}\n` : ""))
    .replace(/\n{3,}/g, "\n\n")
    .replace(/\n+$/, "\n");
};
