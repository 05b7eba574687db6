import {
  Component,
  lazy,
  type ReactNode,
  Suspense,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { SearchedWords } from "./highlighted.tsx";
import { Linkified } from "./linkified.tsx";
import "../styles/message.css";

const Markdown = lazy(async () => ({ default: (await import("./markdown.tsx")).Markdown }));

/** A longer note is shown as plain text, and while it is folded only this much is in the page. */
const LONGEST_MARKDOWN = 20_000;

/** A note with none of these signs needs no parser. */
const MARKDOWN_SIGNS = /[*`]|~~|\]\(|(?<![\p{L}\p{N}])_|-\s?\||^ {0,3}(?:[-+>]|#+ |\d+[.)] )/mu;

/** Shows the plain text if the parser fails, or could not be fetched. */
class OrPlain extends Component<{ plain: ReactNode; children: ReactNode }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError() {
    return { hasFailed: true };
  }

  override render() {
    const { plain, children } = this.props;
    return this.state.hasFailed ? plain : <Suspense fallback={plain}>{children}</Suspense>;
  }
}

/** Cuts at a space, so that no link points at half of its address. */
const startOf = (text: string): string => {
  const start = text.slice(0, LONGEST_MARKDOWN);
  const lastSpace = Math.max(start.lastIndexOf(" "), start.lastIndexOf("\n"));
  return start.slice(0, lastSpace > LONGEST_MARKDOWN / 2 ? lastSpace : undefined).toWellFormed();
};

/** A note as Markdown, folded if it is tall, with the searched words marked. */
export const Message = ({ text, words }: { text: string; words: string[] }): ReactNode => {
  const frame = useRef<HTMLDivElement>(null);
  const [isTall, setTall] = useState(false);
  const [isUnfolded, setUnfolded] = useState(false);
  const isHuge = text.length > LONGEST_MARKDOWN;

  useLayoutEffect(() => {
    const outer = frame.current;
    if (isUnfolded || !outer?.firstElementChild) return undefined;
    const measure = () => setTall(outer.scrollHeight > outer.clientHeight + 1);
    const observer = new ResizeObserver(measure);
    observer.observe(outer.firstElementChild);
    measure();
    return () => observer.disconnect();
  }, [isUnfolded]);

  const toggle = () => {
    if (isUnfolded) frame.current?.scrollIntoView({ block: "nearest" });
    setUnfolded(!isUnfolded);
  };

  const plain = (
    <p dir="auto">
      <Linkified text={isHuge && !isUnfolded ? startOf(text) : text} />
    </p>
  );
  return (
    <div className="note">
      <div ref={frame} className="fold" data-unfolded={isUnfolded} data-tall={isTall}>
        <div className="message">
          <SearchedWords value={words}>
            {isHuge || !MARKDOWN_SIGNS.test(text) ? (
              plain
            ) : (
              <OrPlain plain={plain}>
                <Markdown text={text} />
              </OrPlain>
            )}
          </SearchedWords>
        </div>
      </div>
      {(isTall || isHuge) && (
        <button type="button" className="quiet" aria-expanded={isUnfolded} onClick={toggle}>
          {isUnfolded ? "Show less" : "Show all"}
        </button>
      )}
    </div>
  );
};
