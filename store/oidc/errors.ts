import { AuthorizationResponseError, ResponseBodyError } from 'openid-client';
import { errorCode, Problem } from '../../domain/problem.ts';
import { quoteFailure, quoteText } from '../mail/server-text.ts';

/** The first is the standard's word for a bad code. The second is Glewlwyd's. */
const GRANT_REFUSALS = ['invalid_grant', 'invalid_code'];
const CLIENT_REFUSALS = ['invalid_client', 'unauthorized_client'];

export async function isGrantRefusal(error: unknown): Promise<boolean> {
  return GRANT_REFUSALS.includes((await answerIn(error)).code ?? '');
}

/** Says, for ops, what went wrong with the provider. It is transient if the provider is down. */
export async function providerProblem(
  error: unknown,
  host: string,
  secret: string,
): Promise<Problem> {
  const provider = `The sign-in provider at ${host}`;
  const { status = 0, code } = await answerIn(error);
  const said = code === undefined ? `HTTP ${status}` : quoteText(code, [secret]);
  const { message, cause } = error as Error;

  if (error instanceof AuthorizationResponseError)
    return new Problem(`${provider} did not sign the person in (${said}).`, {
      next: 'Unless they canceled, check that the provider lets them use this client, and offers desk.oidc.scopes.',
    });
  const isSilent = errorCode(error) === 'OAUTH_TIMEOUT';
  if (isSilent || message === 'fetch failed' || status >= 500) {
    const why = isSilent ? 'no answer in time' : status ? said : quoteFailure(cause, [secret]);
    return new Problem(`${provider} cannot be reached (${why}).`, {
      next: 'Check that it is up, that desk.oidc.issuer is right, and that this machine can reach it and trusts its certificate.',
      transient: true,
    });
  }
  if (status === 401 || CLIENT_REFUSALS.includes(code ?? ''))
    return new Problem(`${provider} refused the client's ID or secret (${said}).`, {
      next: 'Check desk.oidc.clientId and the secret. If they are right, change desk.oidc.clientAuthentication (basic or post).',
    });
  const reason = status
    ? said
    : quoteText(cause instanceof Error ? cause.message : message, [secret]);
  return new Problem(`${provider} gave an answer that cannot be used (${reason}).`, {
    next: "Check that desk.oidc.issuer is exactly the provider's issuer, and that both clocks are right.",
  });
}

/** The HTTP status and OAuth error code of the provider's answer, if the error came from one. */
async function answerIn(error: unknown): Promise<{ status?: number; code?: string }> {
  if (error instanceof AuthorizationResponseError) return { code: error.error };
  if (error instanceof ResponseBodyError) return { status: error.status, code: error.error };
  const { cause, response = cause } = error as { cause?: unknown; response?: unknown };
  if (!(response instanceof Response) || response.ok) return {};
  // The library reads no body whose content type is wrong, as some providers' errors have.
  const body: unknown = response.bodyUsed
    ? {}
    : await response
        .clone()
        .json()
        .catch(() => ({}));
  const code = (body as { error?: unknown } | null)?.error;
  return { status: response.status, code: typeof code === 'string' ? code : undefined };
}
