import { credentials } from "./session.js";

/** @typedef {import("users-auth").components["schemas"]} Schemas */

const OUTDATED = "users-auth.outdated";

export class ApiError extends Error {
  /** @param {Schemas["Error"]} answer */
  constructor(answer) {
    super(answer.message);
    this.answer = answer;
  }
}

/** @type {(path: string, init?: RequestInit) => Promise<any>} */
export async function call(path, init) {
  const headers = { ...(await credentials()), "accept-language": document.documentElement.lang };
  const response = await fetch(path, { ...init, headers: { ...headers, "content-type": "application/json" } });
  if (!response.ok) throw new ApiError(await response.json());
  return response.json();
}

/** The mark is in localStorage because the cache, too, outlives this page and is shared between tabs. */
export function distrustCachedUser() {
  localStorage.setItem(OUTDATED, "yes");
}

/** @type {(method: string, path: string, body?: object) => Promise<any>} */
export async function write(method, path, body) {
  try {
    return await call(path, { method, body: body && JSON.stringify(body) });
  } finally {
    // Also after a failure: the write may have landed although its answer did not.
    distrustCachedUser();
  }
}

/**
 * The browser may reuse this answer for 75 s. "reload" both skips its copy and replaces it; "no-store" would only skip
 * it, and the next plain request would get the old one again.
 * @returns {Promise<Schemas["User"]>}
 */
export async function me() {
  const user = await call("/users/me", { cache: localStorage.getItem(OUTDATED) ? "reload" : "default" });
  localStorage.removeItem(OUTDATED);
  return user;
}

/**
 * Terms come first: a person agrees before being asked for personal details.
 * @param {Schemas["User"]} user
 */
export function pageFor(user) {
  if (user.pendingLegalConsents) return "accept-terms";
  return user.profileComplete ? "account" : "complete-profile";
}
