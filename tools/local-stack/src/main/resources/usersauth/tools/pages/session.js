// Stands where Clerk's SDK stands in a real frontend: it knows who is signed in, and supplies their token.
import { timeLimit } from "./busy.js";

const KEY = "users-auth.session";

/** @typedef {{ clerkId: string, stubbed: boolean, token?: string, renewAt?: number, maybeDeleted?: boolean }} Session */

/** @type {() => Session | null} */
const stored = () => JSON.parse(localStorage.getItem(KEY) ?? "null");

/** Whom this page was opened for. Tabs share the session, so another tab can change it under this one. */
const person = stored()?.clerkId;
let actsForPerson = false;

export class PersonChanged extends Error {}

const hasChanged = () => stored()?.clerkId !== person;

export function requireSamePerson() {
  if (hasChanged()) throw new PersonChanged();
}

/**
 * A frozen tab hears of the change late or never, so this does not replace `requireSamePerson`.
 * @param {() => void} listener
 */
export function onPersonChanged(listener) {
  addEventListener("storage", () => actsForPerson && hasChanged() && listener());
}

/** @type {(path: string, body?: object) => Promise<any>} */
export async function standIn(path, body) {
  const request = body && { method: "POST", body: JSON.stringify(body) };
  const response = await fetch(`/clerk/dev/${path}`, { ...request, signal: timeLimit() });
  return response.json();
}

/** @param {Session} session */
export function signIn(session) {
  localStorage.setItem(KEY, JSON.stringify(session));
}

export const isSignedIn = () => person !== undefined;

export function signOut() {
  if (!hasChanged()) localStorage.removeItem(KEY);
}

/** @param {Partial<Session>} change */
function amend(change) {
  requireSamePerson();
  const session = stored();
  if (session) signIn({ ...session, ...change });
}

/** Whether a deletion got no answer, and nothing has shown since that the account still exists. */
export const isMaybeDeleted = () => stored()?.maybeDeleted === true;

/** @param {boolean} maybeDeleted */
export const setMaybeDeleted = (maybeDeleted) => amend({ maybeDeleted });

/**
 * Like Clerk's, a token is reused for most of its minute, so the browser's cache gets hits.
 * @returns {Promise<Record<string, string>>}
 */
export async function credentials() {
  actsForPerson = true;
  requireSamePerson();
  const session = stored();
  if (!session) return {};
  if (session.stubbed) return { "x-test-user-id": session.clerkId };
  let { token } = session;
  if (Date.now() >= (session.renewAt ?? 0)) {
    ({ token } = await standIn("token", { id: session.clerkId, seconds: 60 }));
    amend({ token, renewAt: Date.now() + 50_000 });
  }
  return { authorization: `Bearer ${token}` };
}

/**
 * Keeps a value in this tab, for this person alone.
 * @type {(name: string, value: unknown) => void}
 */
export const remember = (name, value) =>
  sessionStorage.setItem(`users-auth.${name}`, JSON.stringify({ person, value }));

/**
 * Takes it out again. Somebody else's is thrown away.
 * @type {(name: string) => any}
 */
export function recall(name) {
  const kept = JSON.parse(sessionStorage.getItem(`users-auth.${name}`) ?? "{}");
  sessionStorage.removeItem(`users-auth.${name}`);
  return kept.person === person ? kept.value : undefined;
}
