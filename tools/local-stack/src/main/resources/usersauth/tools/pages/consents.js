// A gym's documents on the account page: what is to be signed, and the optional consents.
import { call, isRefusal, write } from "./api.js";
import { onSubmit, openForm } from "./form.js";
import { keepFresh } from "./fresh.js";
import {
  Refused,
  act,
  byId,
  confirmed,
  dialog,
  field,
  fill,
  isolated,
  lang,
  showFieldErrors,
  stamp,
  t,
} from "./page.js";
import { showWords } from "./wording.js";

/** @typedef {import("./api.js").Schemas["OwnGymDocument"]} Text */
/**
 * @typedef {object} Place
 * @property {string} path of the membership
 * @property {string} gym its name
 * @property {string} [child] the name of the child whose place it is
 */

const days = new Intl.DateTimeFormat(lang, { dateStyle: "long" });

/** @type {(text: Text) => string} */
function standingOf({ granted, required, expiresAt }) {
  if (granted && expiresAt) return fill(t("documents.until"), { day: days.format(new Date(expiresAt)) });
  if (required) return granted ? t("documents.signed") : t("documents.due");
  return "";
}

/**
 * Opens the text. What is signed is this very version and locale, whatever the gym has published since.
 * @type {(text: Text, place: Place, decide: (granted: boolean) => Promise<void>) => void}
 */
function read(text, place, decide) {
  showWords(byId("readingTitle"), text.title, text.locale);
  showWords(byId("readingBody"), text.body, text.locale);
  byId("readingGym").textContent = place.gym;
  byId("readingFor").textContent = place.child ? fill(t("children.signingFor"), { name: isolated(place.child) }) : "";
  const subject = [place.child, text.title].flatMap((line) => (line ? isolated(line) : [])).join("\n");
  field("agree").checked = false;
  byId("signing").hidden = text.granted;
  byId("withdraw").hidden = !text.granted;
  byId("withdraw").onclick = () =>
    act(async () => (await confirmed("documents.withdrawing", subject)) && decide(false));
  sign = () => decide(true);
  openForm("reading");
  dialog("reading").scrollTop = 0;
}

/** @type {() => Promise<void>} */
let sign;
onSubmit("signing", ({ agree }) =>
  agree ? sign() : showFieldErrors([{ field: "agree", message: t("accept-terms.required") }]),
);

// The text in it may be the very thing that has changed.
keepFresh(async () => dialog("reading").close());

/**
 * Returns the gym's name over its documents.
 * @param {Place} place
 */
export async function documentsOf(place) {
  /** @type {(row: HTMLElement, text: Text, granted: boolean) => Promise<void>} */
  async function decide(row, { type, version, locale, title }, granted) {
    const path = `${place.path}/consents/${type}`;
    const answer = granted ? write("PUT", path, { version, locale }) : write("DELETE", `${path}?locale=${lang}`);
    const next = rowFor(
      await answer.catch((error) => {
        if (!isRefusal(error, "document_changed", "document_not_found")) throw error;
        throw new Refused(fill(t("documents.changed"), { title: isolated(title) }));
      }),
    );
    row.replaceWith(next);
    dialog("reading").close();
    next.querySelector("button")?.focus();
  }

  /** @param {Text} text */
  function rowFor(text) {
    const { required, granted, locale } = text;
    const row = stamp(required ? "requiredDocument" : "optionalDocument", {
      standing: standingOf(text),
      why: text.changedSinceGrant ? t("documents.changedSinceGrant") : "",
      action: granted ? t("documents.read") : t("documents.readAndSign"),
    });
    const button = /** @type {HTMLElement} */ (row.querySelector("button"));
    showWords(row.querySelector("bdi"), text.title, locale);
    showWords(row.querySelector(".words"), text.body, locale);
    row.dataset.status = granted ? "active" : required ? "due" : "";
    if (required) {
      button.classList.toggle("primary", !granted);
      button.onclick = () => act(() => read(text, place, (wanted) => decide(row, text, wanted)));
    } else {
      button.ariaChecked = String(granted);
      button.onclick = () => act(() => decide(row, text, !granted));
    }
    return row;
  }

  const group = stamp("gymDocuments", { gym: place.gym });
  group.querySelector("ul")?.append(...(await call(`${place.path}/documents?locale=${lang}`)).documents.map(rowFor));
  return group;
}
