import { type ReactNode, useState } from "react";

/** The fallback for a page served without HTTPS, which has no `navigator.clipboard`. */
const copyByEvent = (text: string): boolean => {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return isCopied;
};

const copy = async (text: string): Promise<boolean> => {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByEvent(text);
  }
};

export const CopyButton = ({ text }: { text: string }): ReactNode => {
  const [last, setLast] = useState<{ text: string; isCopied: boolean }>();
  const outcome = last?.isCopied ? "Copied" : "Not copied";
  return (
    <button
      type="button"
      aria-live="polite"
      onClick={async () => setLast({ text, isCopied: await copy(text) })}
    >
      {last?.text === text ? outcome : "Copy"}
    </button>
  );
};
