import { timeLimit, whileBusy } from "./busy.js";
import { credentials, isMaybeDeleted, requireSamePerson, setMaybeDeleted } from "./session.js";

/** @typedef {import("users-auth").components["schemas"]} Schemas */

const OUTDATED = "users-auth.outdated";
/** How many requests of this page may have changed something. */
export let writesSent = 0;

export class ApiError extends Error {
  /**
   * @param {Schemas["Error"]} answer
   * @param {Headers} headers
   */
  constructor(answer, headers) {
    super(answer.message);
    this.answer = answer;
    this.retryAt = new Date(Date.now() + 1000 * Number(headers.get("retry-after")));
  }
}

/** @type {(error: unknown, ...codes: Schemas["Error"]["code"][]) => boolean} */
export const isRefusal = (error, ...codes) => error instanceof ApiError && codes.includes(error.answer.code);

/**
 * After a timeout, a cut connection or a 5xx, a write may have landed all the same.
 * @param {unknown} error
 */
export const isUnanswered = (error) =>
  !(error instanceof ApiError) || (error.answer.statusCode >= 500 && error.answer.code !== "migration_required");

/** @type {(path: string, init?: RequestInit) => Promise<{ body: any, etag: string, status: number }>} */
export const exchange = (path, init) =>
  whileBusy(async () => {
    const headers = {
      ...(await credentials()),
      "accept-language": document.documentElement.lang,
      "content-type": "application/json",
      ...init?.headers,
    };
    if (init?.method) writesSent++;
    const response = await fetch(path, { ...init, headers, signal: timeLimit() }).finally(
      () => init?.method && distrustCachedUser(),
    );
    const body = response.status === 204 ? undefined : await response.json();
    requireSamePerson();
    // An error with no code is the gateway's own, and is not in the page's language.
    if (!response.ok) throw body.code ? new ApiError(body, response.headers) : new Error(`status ${response.status}`);
    return { body, etag: response.headers.get("etag") ?? "", status: response.status };
  });

/** @type {(path: string, init?: RequestInit) => Promise<any>} */
export const call = async (path, init) => (await exchange(path, init)).body;

/** The mark is in localStorage because the cache, too, outlives this page and is shared between tabs. */
export function distrustCachedUser() {
  localStorage.setItem(OUTDATED, "yes");
}

/** @type {(method: string, path: string, body?: object) => Promise<any>} */
export const write = (method, path, body) => call(path, { method, body: body && JSON.stringify(body) });

/**
 * The browser may reuse this answer for 75 s. "reload" both skips its copy and replaces it; "no-store" would only skip
 * it, and the next plain request would get the old one again.
 * @returns {Promise<Schemas["User"]>}
 */
export async function me() {
  const user = await call("/users/me", { cache: localStorage.getItem(OUTDATED) ? "reload" : "default" });
  localStorage.removeItem(OUTDATED);
  if (isMaybeDeleted()) setMaybeDeleted(false);
  return user;
}

/** A deletion can land although its answer is lost. A 401, now or on a later visit, then means that it did. */
export async function deleteAccount() {
  try {
    await write("DELETE", "/users/me");
  } catch (error) {
    if (!isUnanswered(error)) throw error;
    setMaybeDeleted(true);
    await me();
    throw error;
  }
}

/** @type {() => Promise<Schemas["NamedMembership"][]>} */
export const myMemberships = async () => (await call("/users/me/memberships")).memberships;

/**
 * A gym has no name until an owner gives it one.
 * @param {Schemas["NamedMembership"]} membership
 */
export const gymOf = ({ organizationName, organizationId }) => organizationName ?? organizationId;

/**
 * Terms come first: a person agrees before being asked for personal details.
 * @param {Schemas["User"]} user
 */
export function pageFor(user) {
  if (user.pendingLegalConsents) return "accept-terms";
  return user.profileComplete ? "account" : "complete-profile";
}

/** @param {{ status: string }} membership */
export const holdsPlace = ({ status }) => status === "active" || status === "suspended";

/** @param {Schemas["Membership"]} membership */
export const isStaff = ({ role, status }) => status === "active" && role !== "member";
