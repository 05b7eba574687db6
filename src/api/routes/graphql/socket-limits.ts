/** Each instance of the service applies these limits on its own. */
export const SOCKET_LIMITS = {
  sockets: 2000,
  unauthenticatedSockets: 200,
  socketsPerUser: 20,
  operationsPerSocket: 100,
  messageBytes: 1_048_576,
  messagesPerSecond: 1000,
  backlogBytes: 16_777_216,
  authenticationMs: 3000,
  tokenCheckMs: 1000,
  pingMs: 12_000,
  /** How long a client gets to answer a close. */
  closeMs: 1000,
} as const;

// WebSocket close codes.
export const GOING_AWAY = 1001;
export const TRY_AGAIN_LATER = 1013;
