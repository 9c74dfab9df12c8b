import { errorCode, Problem } from '../../domain/problem.ts';

const TIMEOUT_SECONDS = 10;

/** The URL is a secret, and the errors of `fetch` may quote it, so only their codes are passed on. */
export async function requestHeartbeat(heartbeatUrl: string): Promise<void> {
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  let response: Response;
  try {
    response = await fetch(requestFor(heartbeatUrl), { signal: timeout });
    await response.body?.cancel();
  } catch (error) {
    throw heartbeatProblem(
      timeout.aborted
        ? `no answer in ${TIMEOUT_SECONDS} seconds`
        : (errorCode((error as Error).cause) ?? 'the request could not be made'),
    );
  }
  if (!response.ok) throw heartbeatProblem(`HTTP ${response.status}`);
}

/** `fetch` refuses a URL with a user and password, so they are moved to a header. */
function requestFor(heartbeatUrl: string): Request {
  const url = new URL(heartbeatUrl);
  if (!url.username && !url.password) return new Request(url);
  const login = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`));
  url.username = '';
  url.password = '';
  return new Request(url, { headers: { authorization: `Basic ${login.toString('base64')}` } });
}

function heartbeatProblem(cause: string): Problem {
  return new Problem(`The request to watch.heartbeatUrl failed (${cause}).`, { transient: true });
}
