// What every page needs: strings, templates and errors. Text only ever enters a page through textContent.
import { ApiError } from "./api.js";
import { dropSecondClicks } from "./double-click.js";
import { restoreDraft } from "./draft.js";
import { forgetToken } from "./join-token.js";
import { PersonChanged, isMaybeDeleted, onPersonChanged, signOut } from "./session.js";

export const { lang } = document.documentElement;
const main = /** @type {HTMLElement} */ (document.querySelector("main"));

/** @type {(language: string) => Promise<(key: string, fallback?: string) => string>} */
export async function catalogue(language) {
  const strings = await (await fetch(`/assets/locales/${language}.json`)).json();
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
 * @returns {Promise<boolean>}
 */
export function confirmed(key, subject = "", cautions = []) {
  const box = dialog("confirmation");
  for (const part of ["question", "warning", "no", "yes"]) byId(part).textContent = t(`${key}.${part}`);
  byId("subject").textContent = subject;
  byId("cautions").textContent = cautions.join("\n");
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

/** @param {unknown} error */
function messageFor(error) {
  if (isMaybeDeleted()) return t("account.maybeDeleted");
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

/**
 * Only a 401 signs the person out; an outage leaves them where they are, with what they typed.
 * @param {() => unknown} work
 * @param {Element} box where to say what went wrong; an open dialog covers the page's
 */
export async function attempt(work, box = document.querySelector("dialog[open] > .problem") ?? byId("problem")) {
  if (main.hidden) return;
  box.textContent = "";
  try {
    await work();
  } catch (error) {
    const answer = error instanceof ApiError ? error.answer : undefined;
    if (error instanceof PersonChanged) {
      stop();
    } else if (answer?.statusCode === 401) {
      if (isMaybeDeleted()) return leave({ deleted: true });
      // A join link's token stays, for after the sign-in.
      signOut();
      location.replace("sign-in");
    } else if (answer?.fields?.length && answer.fields.every(({ field }) => byId(field))) {
      showFieldErrors(answer.fields);
    } else {
      const visible = box.closest("dialog:not([open])") ? byId("problem") : box;
      visible.textContent = messageFor(error);
      visible.scrollIntoView({ block: "nearest" });
    }
  }
}

/**
 * For whatever a person sets off, with its confirmation: one at a time, and the page's buttons wait meanwhile.
 * @param {() => unknown} work
 */
export async function act(work) {
  if (main.hasAttribute("data-acting")) return;
  main.toggleAttribute("data-acting", true);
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
  await attempt(async () => {
    const elsewhere = await prepare();
    if (elsewhere) return location.replace(elsewhere);
    restoreDraft();
    main.setAttribute("aria-busy", "false");
  });
  byId("wayOut").hidden = !byId("problem").textContent;
}
