// What every page needs: strings, templates and errors. Text only ever enters a page through textContent.
import { ApiError, isRefusal, isUnanswered, writesSent } from "./api.js";
import { timeLimit } from "./busy.js";
import { dropSecondClicks } from "./double-click.js";
import { restoreDraft } from "./draft.js";
import { readAgain } from "./fresh.js";
import { forgetToken } from "./join-token.js";
import { PersonChanged, isMaybeDeleted, onPersonChanged, recall, signOut } from "./session.js";

export const { lang } = document.documentElement;
const main = /** @type {HTMLElement} */ (document.querySelector("main"));

/** @type {(language: string) => Promise<(key: string, fallback?: string) => string>} */
export async function catalogue(language) {
  const strings = await (await fetch(`/assets/locales/${language}.json`, { signal: timeLimit() })).json();
  return (key, fallback = key) => {
    const text = key.split(".").reduce((node, part) => node?.[part], strings);
    return typeof text === "string" ? text : fallback;
  };
}

export const t = await catalogue(lang);

/**
 * In one pass and through a function, so that a name with "{gym}" or "$&" in it stays as it is.
 * @type {(text: string, values: Record<string, string>) => string}
 */
export const fill = (text, values) => text.replace(/\{(\w+)\}/g, (_, name) => values[name]);

/**
 * What `<bdi>` does, for a name inside a sentence.
 * @param {string} name
 */
export const isolated = (name) => `\u2068${name}\u2069`;

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const dialog = (id) => /** @type {HTMLDialogElement} */ (byId(id));

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @type {(tag: string, textContent: string, properties?: object) => HTMLElement} */
export const element = (tag, textContent, properties) =>
  Object.assign(document.createElement(tag), { textContent }, properties);

/** @type {(templateId: string, slots: Record<string, string>) => HTMLElement} */
export function stamp(templateId, slots) {
  const template = /** @type {HTMLTemplateElement} */ (byId(templateId));
  const copy = /** @type {HTMLElement} */ (template.content.children[0].cloneNode(true));
  for (const slot of copy.querySelectorAll("[data-slot]"))
    slot.textContent = slots[slot.getAttribute("data-slot") ?? ""];
  return copy;
}

/**
 * Resolves to whether the person agreed.
 * @param {string} key of a question, its warning, and the two answers
 * @param {string} [subject] the gym or the person that it concerns
 * @param {string[]} [cautions] what else follows in this case
 * @param {{ label: string, work: () => unknown }} [offer] something to do first, which leaves the question open
 * @returns {Promise<boolean>}
 */
export function confirmed(key, subject = "", cautions = [], offer = undefined) {
  const box = dialog("confirmation");
  for (const part of ["question", "warning", "no", "yes"]) byId(part).textContent = t(`${key}.${part}`);
  byId("subject").textContent = subject;
  byId("cautions").textContent = cautions.join("\n");
  byId("offer").hidden = !offer;
  byId("offerProblem").textContent = "";
  Object.assign(byId("offer").children[0], {
    textContent: offer?.label,
    onclick: () => offer && attempt(offer.work, byId("offerProblem")),
  });
  box.returnValue = "";
  box.showModal();
  return new Promise((resolve) => (box.onclose = () => resolve(box.returnValue === "yes")));
}

/**
 * Puts each message beside its field, and the cursor in the first.
 * @param {{ field: string, message: string }[]} errors
 */
export function showFieldErrors(errors) {
  for (const old of document.querySelectorAll(".error")) old.remove();
  for (const input of document.querySelectorAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
  for (const { field, message } of errors) {
    const input = byId(field);
    const note = element("p", message, { id: `${field}-error`, className: "error" });
    (input.closest(".check") ?? input).after(note);
    input.closest("details")?.setAttribute("open", "");
    input.setAttribute("aria-invalid", "true");
    input.setAttribute("aria-describedby", note.id);
  }
  /** @type {HTMLElement | null} */ (document.querySelector("[aria-invalid]"))?.focus();
}

/** @type {HTMLElement | undefined} */
let told;

/**
 * Says how an action went, until the next one.
 * @type {(id: string, text: string) => void}
 */
export function tell(id, text) {
  told = byId(id);
  told.textContent = text;
  // The button that was pressed may be gone.
  told.focus();
}

/** A refusal in the page's own words. */
export class Refused extends Error {}

/** A page offers only what would succeed, so these mean that it was out of date. */
const OUTDATED = /** @type {const} */ ([
  "forbidden",
  "organization_not_found",
  "membership_not_found",
  "user_not_found",
  "document_not_found",
  "invalid_transition",
  "precondition_failed",
  "last_guardian",
]);

/**
 * Brings the page up to date if the error calls for that, and returns what to say.
 * @type {(error: unknown, wrote: boolean) => Promise<string>}
 */
async function recoverFrom(error, wrote) {
  const refused =
    error instanceof Refused || (error instanceof ApiError && [403, 404, 409, 412].includes(error.answer.statusCode));
  const lost = !refused && wrote && isUnanswered(error);
  const fresh = (refused || lost) && (await readAgain());
  if (isMaybeDeleted()) return t("account.maybeDeleted");
  if (lost) return fresh ? t("common.lostAndRead") : t("common.lost");
  return fresh && isRefusal(error, ...OUTDATED) ? t("common.outdated") : messageFor(error);
}

/** @param {unknown} error */
function messageFor(error) {
  if (error instanceof Refused) return error.message;
  if (!(error instanceof ApiError)) return t("common.unreachable");
  const { statusCode, message, fields } = error.answer;
  if (statusCode !== 429) return fields?.[0]?.message ?? message;
  const time = new Intl.DateTimeFormat(lang, { weekday: "long", hour: "numeric", minute: "2-digit" });
  // Retry-After is in whole seconds, which would make midnight 23:59.
  return `${message}. ${t("common.retryAt").replace("{time}", time.format(error.retryAt.getTime() + 1000))}`;
}

/** What is on show belongs to somebody who is no longer signed in. */
function stop() {
  for (const open of document.querySelectorAll("dialog")) open.close("");
  main.hidden = byId("toSignIn").hidden = true;
  byId("problem").textContent = t("common.personChanged");
  byId("reload").textContent = t("common.reload");
  byId("wayOut").hidden = false;
}

/** @param {{ deleted: boolean }} account */
export function leave({ deleted }) {
  signOut();
  forgetToken();
  location.replace(deleted ? "sign-in?deleted" : "sign-in");
}

/** An open dialog covers the page's own. */
const problemBox = () =>
  /** @type {HTMLElement} */ (document.querySelector("dialog[open] > .problem") ?? byId("problem"));

/**
 * Resolves to whether the work was done. Only a 401 signs the person out; an outage leaves them where they are, with
 * what they typed.
 * @param {() => unknown} work
 * @param {Element} [box] where work in the background says what went wrong. Such work only reads
 */
export async function attempt(work, box) {
  if (main.hidden) return false;
  (box ?? problemBox()).textContent = "";
  const writesBefore = writesSent;
  try {
    await work();
    return true;
  } catch (error) {
    const answer = error instanceof ApiError ? error.answer : undefined;
    if (error instanceof PersonChanged) {
      stop();
    } else if (answer?.statusCode === 401 && isMaybeDeleted()) {
      leave({ deleted: true });
    } else if (answer?.statusCode === 401) {
      // A join link's token stays, for after the sign-in.
      signOut();
      location.replace("sign-in");
    } else if (answer?.fields?.length && answer.fields.every(({ field }) => byId(field))) {
      showFieldErrors(answer.fields);
    } else {
      const message = await recoverFrom(error, !box && writesSent > writesBefore);
      if (main.hidden) return false;
      const visible = box && !box.closest("dialog:not([open])") ? box : problemBox();
      visible.textContent = message;
      visible.scrollIntoView({ block: "nearest" });
      // The redrawing may have taken away the button that was pressed.
      if (!box && document.activeElement === document.body) Object.assign(problemBox(), { tabIndex: -1 }).focus();
    }
    return false;
  }
}

/**
 * For whatever a person sets off, with its confirmation: one at a time, and the page's buttons wait meanwhile.
 * @param {() => unknown} work
 */
export async function act(work) {
  if (main.hasAttribute("data-acting")) return;
  main.toggleAttribute("data-acting", true);
  told?.replaceChildren();
  await attempt(work);
  main.toggleAttribute("data-acting", false);
}

/**
 * The page stays hidden until it is filled, and for good if it names another page to go to.
 * @type {(titleKey: string, prepare: () => Promise<string | void>) => Promise<void>}
 */
export async function start(titleKey, prepare) {
  document.title = `${t(titleKey)} · users-auth`;
  for (const each of document.querySelectorAll("[data-text]"))
    each.textContent = t(each.getAttribute("data-text") ?? "");
  for (const each of document.querySelectorAll("[data-label]"))
    each.ariaLabel = t(each.getAttribute("data-label") ?? "");
  dropSecondClicks();
  onPersonChanged(stop);
  byId("reload").onclick = () => location.reload();
  const note = recall("note");
  const ready = await attempt(async () => {
    const elsewhere = await prepare();
    if (elsewhere) return location.replace(elsewhere);
    restoreDraft();
    main.setAttribute("aria-busy", "false");
    if (note) tell("note", t(note));
  }, byId("problem"));
  byId("wayOut").hidden = ready;
}
