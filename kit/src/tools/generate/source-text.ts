// The generator edits code as text, since TypeScript has no parser that JavaScript can call. Biome
// formats each edited file afterwards, and refuses one that no longer parses.

const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\x60(?:\\.|[^\x60\\])*\x60`;
const REGEXP = String.raw`(?<=[(,=:]\s*)/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])+/`;

/** Blanks out comments with spaces and literals with x, so that searches find only code. */
export const masked = (source: string): string =>
  source.replace(new RegExp(`(${COMMENT})|${STRING}|${REGEXP}`, "g"), (text, comment) =>
    text.replace(/./g, comment ? " " : "x"),
  );

/** The identifiers in some code, without property names. */
export const identifiersIn = (source: string): string[] =>
  source
    .replace(new RegExp(`${COMMENT}|${STRING}|${REGEXP}`, "g"), " ")
    .replace(/(?<!\.)\.\w+|\w+\??:/g, " ")
    .match(/\w+/g) ?? [];
