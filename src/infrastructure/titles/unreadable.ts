/** Why a page gives no preview. The code goes into the log, so it never holds a part of the address. */
export class UnreadablePage extends Error {
  readonly code: string;

  constructor(code: string) {
    super(code);
    this.code = code;
  }
}
