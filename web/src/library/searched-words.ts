const TOKEN =
  /-(?=\S)|[()]|(#|tag:|is:|after:|before:)?(?:"((?:[^"\\]|\\.)*)"\*?|((?:[^\s()]|\([^\s()]*\))+))/gis;

/** The words and phrases that a query looks for: no tags, no dates, and nothing that it rules out. */
export const searchedWords = (query: string): string[] => {
  const words: string[] = [];
  const groupsNegated: boolean[] = [];
  let isNegated = false;
  for (const [token, field, phrase, word] of query.matchAll(TOKEN)) {
    if (/^(-|not)$/i.test(token) && word !== "-") {
      isNegated = !isNegated;
      continue;
    }
    if (token === "(") groupsNegated.push(isNegated);
    else if (token === ")") groupsNegated.pop();
    else if (!field && !isNegated && !/^(and|or)$/i.test(token)) {
      words.push(phrase?.replace(/\\(["\\])/g, "$1") ?? token);
    }
    isNegated = groupsNegated.at(-1) ?? false;
  }
  return words.filter((word) => word !== "");
};
