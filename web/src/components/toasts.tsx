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

export type Toast = { text: string; undo?: () => Promise<unknown> };

const SHOWN_MS = 12_000;

const ToastContext = createContext((_: Toast) => {});

export const useToast = (): ((toast: Toast) => void) => useContext(ToastContext);

type Shown = Toast & { id: number };

type ViewProps = { toast: Shown; dismiss: (id: number) => void; onUndo: () => void };

const ToastView = ({ toast: { id, text, undo }, dismiss, onUndo }: ViewProps) => {
  const [isHovered, setHovered] = useState(false);
  const [isFocused, setFocused] = useState(false);
  const cameFrom = useRef<EventTarget>(null);

  useEffect(() => {
    if (isHovered || isFocused) return undefined;
    const timer = setTimeout(() => dismiss(id), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [id, dismiss, isHovered, isFocused]);

  const closingBy = (act: () => void) => ({
    onFocus({ relatedTarget }: FocusEvent) {
      cameFrom.current ??= relatedTarget;
      setFocused(true);
    },
    onBlur: () => setFocused(false),
    onClick({ detail }: MouseEvent) {
      // The second half of a double click lands on the toast that has moved up.
      if (detail > 1) return;
      const from = cameFrom.current;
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
      <span>{text}</span>
      {undo && (
        <button type="button" {...closingBy(onUndo)}>
          Undo
        </button>
      )}
      <button type="button" aria-label="Dismiss" {...closingBy(() => dismiss(id))}>
        ×
      </button>
    </div>
  );
};

export const ToastProvider = ({ children }: { children: ReactNode }): ReactNode => {
  const [toasts, setToasts] = useState<Shown[]>([]);
  const count = useRef(0);
  const show = useCallback((toast: Toast) => {
    const id = ++count.current;
    // Newer toasts push out only those that have nothing to undo.
    setToasts((shown) => [
      ...shown.filter(({ undo }, n) => undo || n >= shown.length - 2),
      { ...toast, id },
    ]);
  }, []);
  const dismiss = useCallback((id: number) => {
    setToasts((shown) => shown.filter((toast) => toast.id !== id));
  }, []);

  const tryUndo = ({ id, undo }: Shown) => {
    dismiss(id);
    undo?.().catch((error: Error) => show({ text: error.message, undo }));
  };
  useKey("u", ({ repeat }) => {
    const last = toasts.findLast(({ undo }) => undo);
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
