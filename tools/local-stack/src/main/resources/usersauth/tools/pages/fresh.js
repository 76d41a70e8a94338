// What a page has read goes out of date: another tab, the gym or a lost answer may have changed it. Each part of a page
// says here how to read and draw itself again, and `attempt` calls them all after a refusal or a lost answer.
import { distrustCachedUser } from "./api.js";
import { remember } from "./session.js";

/** @type {(() => Promise<unknown>)[]} */
const readers = [];
let reading = false;

/** @param {() => Promise<unknown>} reader rejects, or resolves to false, if it could not read */
export const keepFresh = (reader) => readers.push(reader);

/** Resolves to whether the page now shows how things stand. */
export async function readAgain() {
  // A reader that is refused in its turn must not start another round.
  if (reading || !readers.length) return false;
  reading = true;
  distrustCachedUser();
  const results = await Promise.allSettled(readers.map((read) => read()));
  reading = false;
  return results.every((result) => result.status === "fulfilled" && result.value !== false);
}

/**
 * For a change that leaves nothing of the page as it is.
 * @param {string} key of what the new page says about it
 */
export function reloadSaying(key) {
  remember("note", key);
  location.reload();
}

// The back/forward cache brings a page back as it was left, with all that it had read by then.
addEventListener("pageshow", ({ persisted }) => {
  if (!persisted) return;
  document.body.hidden = true;
  distrustCachedUser();
  location.reload();
});
