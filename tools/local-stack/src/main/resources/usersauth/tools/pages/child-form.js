// The account page's one form, for adding a child and for correcting their details.
import { exchange } from "./api.js";
import { fillForm, onSubmit, openForm } from "./form.js";
import { askGuardian, pathOf, saveGuardian } from "./guardian.js";
import { byId, dialog, field, t } from "./page.js";

/** @typedef {import("./guardian.js").Child} Child */

/**
 * Returns the function that opens it, for a new child unless it is given one.
 * @param {import("./api.js").Schemas["User"]} user
 * @param {(child: Child, saved: boolean) => Promise<void>} onDone adding a child who is there already saves nothing
 */
export function prepareChildForm(user, onDone) {
  /** @type {Child | undefined} */
  let edited;

  onSubmit("childForm", async (_, { ownBirthDate, ownPhone, ...changes }) => {
    if (!(await saveGuardian(user))) return;
    const { body, status } = await exchange(edited ? pathOf(edited) : "/users/me/children", {
      method: edited ? "PATCH" : "POST",
      body: JSON.stringify(changes),
    });
    dialog("child").close();
    await onDone(body, Boolean(edited) || status === 201);
  });

  return (/** @type {Child | undefined} */ child = undefined) => {
    edited = child;
    byId("childTitle").textContent = child ? t("children.edit") : t("children.add");
    fillForm("childForm", child ?? {});
    // The date decides when the guardians' say ends, so only a sole guardian may change it.
    field("birthDate").readOnly = (child?.guardians.length ?? 1) > 1;
    askGuardian(user);
    openForm("child");
  };
}
