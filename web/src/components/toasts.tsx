import { useQueryClient } from "@tanstack/react-query";
import {
  createContext,
  type FocusEvent,
  type MouseEvent,
  type ReactNode,
  useCallback,
  useContext,
  useEffect,
  useRef,
  useState,
} from "react";
import { useKey } from "./use-key.ts";

type Undo = () => Promise<unknown>;

export type Toast = { text: string; undo?: Undo };

const SHOWN_MS = 12_000;

const ToastContext = createContext((_: Toast) => {});

export const useToast = (): ((toast: Toast) => void) => useContext(ToastContext);

/** Shows an error as a toast, for an action that has no form to show it in. */
export const useErrorToast = (): ((error: Error) => void) => {
  const toast = useToast();
  return ({ message }) => toast({ text: message });
};

/** Toasts with the same text are shown as one, which undoes their actions from last to first. */
type Shown = { id: number; text: string; undos: Undo[] };

type ViewProps = { toast: Shown; dismiss: (id: number) => void; onUndo: () => void };

const ToastView = ({ toast: { id, text, undos }, dismiss, onUndo }: ViewProps) => {
  const [isHovered, setHovered] = useState(false);
  const [isFocused, setFocused] = useState(false);
  const previousFocus = useRef<EventTarget>(null);

  useEffect(() => {
    if (isHovered || isFocused) return undefined;
    const timer = setTimeout(() => dismiss(id), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [id, undos, dismiss, isHovered, isFocused]);

  const buttonProps = (act: () => void) => ({
    onFocus({ relatedTarget }: FocusEvent) {
      previousFocus.current ??= relatedTarget;
      setFocused(true);
    },
    onBlur: () => setFocused(false),
    onClick({ detail }: MouseEvent) {
      // Ignores a double click's second click, which would land on the next toast.
      if (detail > 1) return;
      const from = previousFocus.current;
      const isThere = from instanceof HTMLElement && from.isConnected;
      (isThere ? from : document.querySelector("main"))?.focus({ preventScroll: true });
      act();
    },
  });

  return (
    <div
      className="toast"
      onPointerEnter={() => setHovered(true)}
      onPointerLeave={() => setHovered(false)}
    >
      <span>
        {text}
        {undos.length > 1 && ` (${undos.length} times)`}
      </span>
      {undos.length > 0 && (
        <button type="button" {...buttonProps(onUndo)}>
          {undos.length > 1 ? "Undo last" : "Undo"}
        </button>
      )}
      <button type="button" aria-label="Dismiss" {...buttonProps(() => dismiss(id))}>
        ×
      </button>
    </div>
  );
};

export const ToastProvider = ({ children }: { children: ReactNode }): ReactNode => {
  const [toasts, setToasts] = useState<Shown[]>([]);
  const count = useRef(0);
  const queries = useQueryClient();
  const show = useCallback(({ text, undo }: Toast) => {
    const id = ++count.current;
    setToasts((shown) => {
      const same = shown.find((toast) => toast.text === text);
      const others = shown.filter((toast) => toast !== same);
      return [
        // Of the older toasts, keeps the last two and all that still offer an undo.
        ...others.filter(({ undos }, n) => undos.length > 0 || n >= others.length - 2),
        { id: same?.id ?? id, text, undos: [...(same?.undos ?? []), ...(undo ? [undo] : [])] },
      ];
    });
  }, []);
  const dismiss = useCallback((id: number) => {
    setToasts((shown) => shown.filter((toast) => toast.id !== id));
  }, []);

  const tryUndo = ({ id, undos }: Shown) => {
    const undo = undos.at(-1);
    const earlier = undos.slice(0, -1);
    if (earlier.length === 0) dismiss(id);
    else
      setToasts((shown) => shown.map((one) => (one.id === id ? { ...one, undos: earlier } : one)));
    undo?.().then(
      () => queries.invalidateQueries(),
      (error: Error) => show({ text: error.message, undo }),
    );
  };
  useKey("u", ({ repeat }) => {
    const last = toasts.findLast(({ undos }) => undos.length > 0);
    if (last && !repeat) tryUndo(last);
  });

  return (
    <ToastContext value={show}>
      {children}
      <div className="toasts" role="status">
        {toasts.map((toast) => (
          <ToastView key={toast.id} toast={toast} dismiss={dismiss} onUndo={() => tryUndo(toast)} />
        ))}
      </div>
    </ToastContext>
  );
};
