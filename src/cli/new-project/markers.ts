// Comments mark what a new project gets only with a feature. No project has the feature `tagger`,
// and each that has a feature has `any` too.
//
//   code // #only NAME      one line
//
//   // #region NAME         several lines
//   // #else code           what stands there without the feature, if anything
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
