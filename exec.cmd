@rem `npm start` uses `exec` so that a signal to npm reaches the service. Windows has no `exec`.
@%*
