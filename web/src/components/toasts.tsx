import {
  createContext,
  type ReactNode,
  useCallback,
  useContext,
  useEffect,
  useRef,
  useState,
} from "react";

export type Toast = { text: string; undo?: () => Promise<unknown> };

const SHOWN_MS = 12_000;

const ToastContext = createContext((_: Toast) => {});

export const useToast = (): ((toast: Toast) => void) => useContext(ToastContext);

type Shown = Toast & { id: number };

const ToastView = ({ toast, dismiss }: { toast: Shown; dismiss: (id: number) => void }) => {
  const show = useToast();
  const undoButton = useRef<HTMLButtonElement>(null);
  const { id, text, undo } = toast;

  useEffect(() => {
    // The button that was pressed has gone with what it deleted.
    undoButton.current?.focus({ preventScroll: true });
    const timer = setTimeout(() => dismiss(id), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [id, dismiss]);

  const tryUndo = () => {
    dismiss(id);
    undo?.().catch((error: Error) => show({ text: error.message, undo }));
  };

  return (
    <div className="toast">
      <span>{text}</span>
      {undo && (
        <button type="button" ref={undoButton} onClick={tryUndo}>
          Undo
        </button>
      )}
      <button type="button" aria-label="Dismiss" onClick={() => dismiss(id)}>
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
    setToasts((shown) => [...shown.slice(-2), { ...toast, id }]);
  }, []);
  const dismiss = useCallback((id: number) => {
    setToasts((shown) => shown.filter((toast) => toast.id !== id));
  }, []);

  return (
    <ToastContext value={show}>
      {children}
      <div className="toasts" role="status">
        {toasts.map((toast) => (
          <ToastView key={toast.id} toast={toast} dismiss={dismiss} />
        ))}
      </div>
    </ToastContext>
  );
};
