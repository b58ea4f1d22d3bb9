// Turns the errors of a network connection into plain messages.

const LOST = 'the connection was lost';
export const SILENT = 'the server did not answer in time';
const UNREACHABLE = 'the host cannot be reached';
const UNKNOWN = 'no host has this name';

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused; is the server running on that port?',
  ENOTFOUND: UNKNOWN,
  EAI_AGAIN: UNKNOWN,
  EHOSTUNREACH: UNREACHABLE,
  ENETUNREACH: UNREACHABLE,
  ETIMEDOUT: SILENT,
  ETIMEOUT: SILENT,
  UND_ERR_CONNECT_TIMEOUT: SILENT,
  UND_ERR_HEADERS_TIMEOUT: SILENT,
  UND_ERR_BODY_TIMEOUT: SILENT,
  ECONNRESET: LOST,
  EPIPE: LOST,
  UND_ERR_SOCKET: LOST,
  PROTOCOL_CONNECTION_LOST: LOST,
};

/** Drivers wrap the error of the socket, and a host with several addresses gives one for each. */
function innermost(error: Error): Error {
  const inner: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  return inner instanceof Error ? innermost(inner) : error;
}

/** Describes a network error in plain words. Any other error keeps the message of the server or the driver. */
export function causeOfFault(error: Error): string {
  const { code = '', message } = innermost(error) as NodeJS.ErrnoException;
  if (Object.hasOwn(CAUSES, code)) return CAUSES[code];
  return /^Connection terminated|^socket hang up/.test(message)
    ? LOST
    : message === 'timeout expired'
      ? SILENT
      : message;
}
