// Carries what was typed over a reload or a change of language. It stays out of the URL, which histories and logs keep,
// and any other page, or any other person, throws it away.
import { recall, remember } from "./session.js";

const place = location.pathname.replace(/^\/\w+/, "") + location.search;
const kept = recall("draft");
/**
 * Only fields that were touched, so that the others still follow the service.
 * @type {Map<string, string>}
 */
const typed = new Map(kept?.place === place ? kept.typed : []);
let changingLanguage = false;

/** Call it once the fields have their stored values and their options. */
export function restoreDraft() {
  for (const [id, value] of typed) Object.assign(document.getElementById(id) ?? {}, { value });
}

/** @param {string} id of a field that the page has emptied */
export const dropFromDraft = (id) => typed.delete(id);

addEventListener("input", ({ target }) => {
  const field = /** @type {HTMLInputElement} */ (target);
  // A tick is an agreement to what was on show. A dialog does not open again by itself.
  if (!field.matches("[type=checkbox], [type=radio], [data-unkept]") && !field.closest("dialog"))
    typed.set(field.id, field.value);
});
document.querySelector("header nav")?.addEventListener("click", () => (changingLanguage = true));
addEventListener("pagehide", () => {
  // A closed tab's storage can be brought back, so a secret is kept only when the next page is sure to take it.
  const mayKeep = (/** @type {string} */ id) =>
    changingLanguage || !document.getElementById(id)?.matches("[data-secret]");
  remember("draft", { place, typed: [...typed].filter(([id]) => mayKeep(id)) });
  // Back can show this very page again, and what was typed may have been saved by then.
  typed.clear();
  for (const secret of document.querySelectorAll("[data-secret]")) Object.assign(secret, { value: "" });
});
