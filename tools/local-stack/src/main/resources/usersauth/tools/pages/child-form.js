// The account page's one form, for adding a child and for correcting their details.
import { write } from "./api.js";
import { fillForm, onSubmit, openForm } from "./form.js";
import { askOwnBirthDate, pathOf, saveOwnBirthDate } from "./guardian.js";
import { byId, dialog, field, t } from "./page.js";
import { showProfile } from "./profile.js";

/** @typedef {import("./guardian.js").Child} Child */

/**
 * Returns the function that opens it, for a new child unless it is given one.
 * @param {import("./api.js").Schemas["User"]} user
 * @param {(child: Child) => Promise<void>} onSaved
 */
export function prepareChildForm(user, onSaved) {
  /** @type {Child | undefined} */
  let edited;

  onSubmit("childForm", async (_, { ownBirthDate, ...changes }) => {
    if (!(await saveOwnBirthDate(user))) return;
    if (ownBirthDate) showProfile("profile", user, { blanks: true });
    const saved = await (edited
      ? write("PATCH", pathOf(edited), changes)
      : write("POST", "/users/me/children", changes));
    dialog("child").close();
    await onSaved(saved);
  });

  return (/** @type {Child | undefined} */ child = undefined) => {
    edited = child;
    byId("childTitle").textContent = child ? t("children.edit") : t("children.add");
    fillForm("childForm", child ?? {});
    // The date decides when the guardians' say ends, so only a sole guardian may change it.
    field("birthDate").readOnly = (child?.guardians.length ?? 1) > 1;
    askOwnBirthDate(!user.birthDate);
    openForm("child");
  };
}
