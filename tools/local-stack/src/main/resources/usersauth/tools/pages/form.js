// What every form does: filling, checking before it is sent, and finding what was changed.
import { isUnanswered } from "./api.js";
import { act, byId, confirmed, dialog, showFieldErrors, t } from "./page.js";
import { looksWrong } from "./phone.js";

/** @typedef {Record<string, string>} Values */

/** @param {string} id */
const formById = (id) => /** @type {HTMLFormElement} */ (byId(id));

/** @param {HTMLFormElement} form */
const fieldsOf = (form) => /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("input, select, textarea")]);

/**
 * Puts stored values into the fields of those names, and empties the others.
 * @type {(formId: string, stored: Record<string, any>) => void}
 */
export function fillForm(formId, stored) {
  // Only a reset is sure to clear half a date.
  formById(formId).reset();
  for (const field of fieldsOf(formById(formId))) {
    field.value = field.dataset.stored = stored[field.name] ?? "";
    delete field.dataset.unsure;
  }
}

/** @param {HTMLInputElement} field */
const isChanged = (field) => "unsure" in field.dataset || field.value.trim() !== (field.dataset.stored ?? "");

/** The API drops these, so a value that has nothing else would erase the stored one. */
const INVISIBLE = /^[\s\p{Cf}\p{Default_Ignorable_Code_Point}\u2800\ufffc]+$/u;

/**
 * Opens a dialog's form without the last attempt's errors.
 * @param {string} id
 */
export function openForm(id) {
  showFieldErrors([]);
  for (const problem of byId(id).querySelectorAll(".problem")) problem.textContent = "";
  dialog(id).showModal();
}

/** @param {HTMLInputElement} field */
function flawOf({ validity, required, value, type }) {
  // Half a date, or 31 February, has the value "", which would erase the stored one.
  if (validity.badInput) return t("common.badDate");
  // By the calendar of the person's own place, where a child may have been born today.
  if (type === "date" && new Date(`${value}T00:00`) > new Date()) return t("common.futureDate");
  if (INVISIBLE.test(value.trim())) return t("common.invisible");
  return required && !value.trim() ? t("common.required") : "";
}

/** @param {HTMLInputElement[]} changed */
async function phonesAreMeant(changed) {
  for (const phone of changed.filter(({ type, value }) => type === "tel" && looksWrong(value))) {
    if (await confirmed("common.oddPhone", phone.value)) continue;
    phone.closest("details")?.setAttribute("open", "");
    phone.focus();
    return false;
  }
  return true;
}

/**
 * @param {string} formId
 * @param {(values: Values, changes: Values) => unknown} submit gets every field, and those that differ from what
 *     `fillForm` put there. Sending only those lets an edit from elsewhere survive
 */
export function onSubmit(formId, submit) {
  const form = formById(formId);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act(async () => {
      const fields = fieldsOf(form);
      const flaws = fields.map((field) => ({ field: field.id, message: flawOf(field) })).filter((flaw) => flaw.message);
      const changed = fields.filter((field) => !field.disabled && isChanged(field));
      showFieldErrors(flaws);
      if (flaws.length || !(await phonesAreMeant(changed))) return;
      try {
        await submit(
          /** @type {Values} */ (Object.fromEntries(new FormData(form))),
          Object.fromEntries(changed.map(({ name, value }) => [name, value])),
        );
      } catch (error) {
        // Either value may be stored now, so the next save sends the field whatever it holds. Not so a secret: its
        // empty field never means "remove it".
        if (isUnanswered(error)) for (const { dataset } of changed) if (!("secret" in dataset)) dataset.unsure = "";
        throw error;
      }
    });
  });
}
