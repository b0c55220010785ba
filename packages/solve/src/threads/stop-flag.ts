/**
 * A flag that one thread raises and any number of busy ones can read. A solver reads no messages while it runs.
 *
 * It is a cell of shared memory where there is any. A page that is not cross-origin isolated has none, so there it is
 * a blob URL: a synchronous request for it fails once another thread has revoked it, and never leaves the browser.
 */

/** What a thread needs to read the flag. */
export type StopHandle = Int32Array | string;

type Signal = { readonly aborted: boolean };

const MILLISECONDS_BETWEEN_REQUESTS = 50;

export function createStopFlag(): StopHandle {
  const canShare = typeof SharedArrayBuffer === "function" && globalThis.crossOriginIsolated !== false;
  return canShare ? new Int32Array(new SharedArrayBuffer(4)) : URL.createObjectURL(new Blob());
}

/** Also frees what the flag holds, so every flag is raised in the end. */
export function raiseStopFlag(handle: StopHandle): void {
  if (typeof handle === "string") URL.revokeObjectURL(handle);
  else Atomics.store(handle, 0, 1);
}

/** The flag as a solver's `signal`. */
export function readStopFlag(handle: StopHandle): Signal {
  if (typeof handle === "string") return readBlobFlag(handle);
  return {
    get aborted(): boolean {
      return Atomics.load(handle, 0) === 1;
    },
  };
}

function readBlobFlag(url: string): Signal {
  let aborted = !canRequest(url);
  if (aborted) requireBlobRequests();
  let lastRequest = performance.now();
  return {
    get aborted(): boolean {
      if (aborted || performance.now() - lastRequest < MILLISECONDS_BETWEEN_REQUESTS) return aborted;
      aborted = !canRequest(url);
      lastRequest = performance.now();
      return aborted;
    },
  };
}

/** A page that forbids such requests would seem to have asked for a stop, and would get a poor plan unawares. */
function requireBlobRequests(): void {
  const control = URL.createObjectURL(new Blob());
  const isAllowed = canRequest(control);
  URL.revokeObjectURL(control);
  if (isAllowed) return;
  throw new Error(
    "The signal cannot reach the solver. Add blob: to connect-src in the Content-Security-Policy, or make the page cross-origin isolated.",
  );
}

function canRequest(url: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.send();
    return true;
  } catch {
    return false;
  }
}
