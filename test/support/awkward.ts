/** Names that break naive splitting, quoting, escaping or matching. */
export const AWKWARD_NAMES = [
  ...["c", "c++", "c#", "R&D", "printf(3)", "to read", '12"', "a,b", "a|b", "a/b", "50%", "a_b"],
  ...["读书", "❤️/music", "NULL", "{x}", "back\\slash", "it's", "=1+1", "*", "two\nlines", "or"],
];

export const AWKWARD_MESSAGES = [
  "  spaces around  ",
  "lines\r\nof\nall\rkinds\n",
  '"quoted", with; tabs\t',
  "e\u0301 stays decomposed, é composed, 😀",
  "\uFEFFstarts with a BOM",
  "\\N",
  "\\.",
  "<script>alert(1)</script> &amp;",
  "=SUM(A1:A2)",
  "'=already guarded",
  "'",
  "-1",
  "@home",
  "\t+tabbed",
];
