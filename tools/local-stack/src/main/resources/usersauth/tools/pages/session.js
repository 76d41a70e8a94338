// Stands where Clerk's SDK stands in a real frontend: it knows who is signed in, and supplies their token.
const KEY = "users-auth.session";

/** @typedef {{ clerkId: string, stubbed: boolean, token?: string, renewAt?: number }} Session */

/** @type {(path: string, body?: object) => Promise<any>} */
export async function standIn(path, body) {
  const response = await fetch(`/clerk/dev/${path}`, body && { method: "POST", body: JSON.stringify(body) });
  return response.json();
}

/** @param {Session} session */
export function signIn(session) {
  localStorage.setItem(KEY, JSON.stringify(session));
}

export const isSignedIn = () => localStorage.getItem(KEY) !== null;

export function signOut() {
  localStorage.removeItem(KEY);
}

/**
 * Like Clerk's, a token is reused for most of its minute, so the browser's cache gets hits.
 * @returns {Promise<Record<string, string>>}
 */
export async function credentials() {
  /** @type {Session | null} */
  const session = JSON.parse(localStorage.getItem(KEY) ?? "null");
  if (!session) return {};
  if (session.stubbed) return { "x-test-user-id": session.clerkId };
  if (Date.now() >= (session.renewAt ?? 0)) {
    session.token = (await standIn("token", { id: session.clerkId, seconds: 60 })).token;
    session.renewAt = Date.now() + 50_000;
    signIn(session);
  }
  return { authorization: `Bearer ${session.token}` };
}
