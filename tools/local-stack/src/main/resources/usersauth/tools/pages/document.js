// An owner writes one of the gym's documents, and publishes it.
import { me } from "./api.js";
import { fillForm, onSubmit } from "./form.js";
import { Gym, staffPosts } from "./gym.js";
import { byId, confirmed, field, showFieldErrors, stamp, start, t } from "./page.js";
import { LOCALES, showWords, titleOf } from "./wording.js";

/** @typedef {import("./wording.js").GymDocument} GymDocument */
/** @typedef {import("./api.js").Schemas["GymDocumentDraft"]} Draft */

/** Checked here too, since a type goes into a path, where a slash or a dot would name another route. */
const TYPE = /^[a-z][a-z0-9_-]{0,63}$/;
const MAX_MONTHS = 1200;
const PARTS = /** @type {const} */ (["title", "body"]);

/**
 * The fields are named as the API's errors name them.
 * @type {(locale: string, part: string) => string}
 */
const idOf = (locale, part) => `texts.${locale}.${part}`;

/** @type {(locale: string, name: string) => HTMLElement} */
function fieldsFor(locale, name) {
  const fields = stamp("language", { title: t("documents.editor.heading"), body: t("documents.editor.body") });
  Object.assign(fields.children[0], { textContent: name, lang: locale });
  fields.querySelectorAll("label").forEach((label, index) => {
    label.htmlFor = idOf(locale, PARTS[index]);
    showWords(Object.assign(label.nextElementSibling ?? label, { id: label.htmlFor, name: label.htmlFor }), "", locale);
  });
  return fields;
}

/** @param {GymDocument} document */
const valuesOf = ({ type, required, validMonths, texts }) => ({
  type,
  required: String(required),
  validMonths: validMonths?.toString(),
  ...Object.fromEntries(
    Object.entries(texts).flatMap(([locale, text]) => PARTS.map((part) => [idOf(locale, part), text[part]])),
  ),
});

/** @type {(values: import("./form.js").Values) => Draft} */
function draftOf(values) {
  const months = values.validMonths.trim();
  /** @type {Draft["texts"]} */
  const texts = {};
  for (const locale of Object.keys(LOCALES)) {
    const [title, body] = PARTS.map((part) => values[idOf(locale, part)].trim());
    if (title || body) texts[locale] = { title, body };
  }
  return { required: values.required === "true", validMonths: months ? Number(months) : null, texts };
}

/** @type {(current: GymDocument, draft: Draft) => boolean} */
function asksAgain(current, { required, texts }) {
  const kept = Object.keys(texts).filter((locale) => current.texts[locale]);
  const differs = (/** @type {string} */ locale) =>
    PARTS.some((part) => texts[locale][part] !== current.texts[locale][part]);
  return (required && !current.required) || !kept.length || kept.some(differs);
}

/** @type {(current: GymDocument, draft: Draft) => boolean} */
const isAsDrafted = (current, draft) =>
  current.required === draft.required &&
  current.validMonths === draft.validMonths &&
  !asksAgain(current, draft) &&
  Object.keys(LOCALES).every((locale) => !current.texts[locale] === !draft.texts[locale]);

/**
 * Resolves to whether it was published.
 * @type {(gym: Gym, opened: GymDocument | undefined, values: import("./form.js").Values) => Promise<boolean | void>}
 */
async function publish(gym, opened, values) {
  const type = values.type.trim();
  const draft = draftOf(values);
  if (!TYPE.test(type)) return showFieldErrors([{ field: "type", message: t("documents.editor.badType") }]);
  const months = draft.validMonths ?? 1;
  // What is no number would go as null, which means "for ever".
  if (!Number.isInteger(months) || months < 1 || months > MAX_MONTHS)
    return showFieldErrors([{ field: "validMonths", message: t("documents.editor.badMonths") }]);
  if (!Object.keys(draft.texts).length)
    return showFieldErrors([{ field: idOf("he", "title"), message: t("documents.editor.noText") }]);
  // Read now, since another owner may have published while this page was open.
  const current = (await gym.documents()).find((other) => other.type === type);
  // An earlier try whose answer was lost may have published this very draft.
  if (current && isAsDrafted(current, draft)) return true;
  if (current && !opened) return showFieldErrors([{ field: "type", message: t("documents.editor.taken") }]);
  const overtaken = JSON.stringify(current) !== JSON.stringify(opened);
  if (opened && overtaken && !(await confirmed("documents.replacing", titleOf(opened)))) return;
  if (current && asksAgain(current, draft) && !(await confirmed("documents.askingAgain", titleOf(current)))) return;
  await gym.publish(type, draft);
  return true;
}

await start("documents.editor.title", async () => {
  const user = await me();
  if (user.pendingLegalConsents) return "accept-terms";
  const wanted = new URLSearchParams(location.search);
  const { post } = await staffPosts(wanted.get("gym") ?? "");
  if (post?.role !== "owner") {
    byId("refusal").textContent = t("documents.editor.ownersOnly");
    return;
  }
  const gym = new Gym(user.id, post);
  const list = `staff?${new URLSearchParams({ gym: gym.id, view: "documents" })}`;
  const [{ name }, documents] = await Promise.all([gym.details(), gym.documents()]);
  const opened = documents.find(({ type }) => type === wanted.get("type"));
  byId("gymName").textContent = name ?? gym.id;
  byId("back").setAttribute("href", list);
  byId("languages").append(...Object.entries(LOCALES).map(([locale, name]) => fieldsFor(locale, name)));
  fillForm("form", opened ? valuesOf(opened) : { type: wanted.get("type") });
  field("type").readOnly = Boolean(opened);
  byId("published").hidden = !opened;
  byId("form").hidden = false;
  onSubmit("form", async (values) => (await publish(gym, opened, values)) && location.assign(list));
});
