/** Why a page has no preview. The code is logged, so it must hold no part of the page's address. */
export class UnreadablePage extends Error {
  readonly code: string;

  constructor(code: string) {
    super(code);
    this.code = code;
  }
}
