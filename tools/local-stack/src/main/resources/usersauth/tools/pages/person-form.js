// The desk's one form, for adding a person and for correcting a profile.
import { isRefusal } from "./api.js";
import { fillForm, onSubmit, openForm } from "./form.js";
import { options } from "./gym.js";
import { OWN_ACCOUNT_FROM, ageOf } from "./guardian.js";
import { byId, field, showFieldErrors, t } from "./page.js";

/** @typedef {(changes: import("./form.js").Values, role: string) => Promise<void>} Save */

/**
 * The API's own message for this code speaks to somebody who is joining.
 * @param {unknown} error
 */
function explain(error) {
  if (!isRefusal(error, "already_member")) throw error;
  showFieldErrors([{ field: "phone", message: t("staff.edit.duplicate") }]);
}

/** @param {import("./gym.js").Gym} gym */
export function preparePersonForm(gym) {
  /** @type {Save} */
  let submit;
  byId("personRole").append(...options("role", gym.roles));
  onSubmit("personForm", ({ personRole, birthDate }, { personRole: _, ...changes }) =>
    personRole !== "member" && ageOf(birthDate) < OWN_ACCOUNT_FROM
      ? showFieldErrors([{ field: "personRole", message: t("staff.add.childIsMember") }])
      : submit(changes, personRole).catch(explain),
  );

  /** @type {(purpose: "add" | "edit", person: Record<string, any>, save: Save) => void} */
  function open(purpose, person, save) {
    for (const part of ["title", "intro", "submit"]) byId(`person-${part}`).textContent = t(`staff.${purpose}.${part}`);
    fillForm("personForm", { ...person, personRole: "member" });
    // They are all that the gym knows somebody by who has no address.
    field("firstName").required = field("phone").required = !person.email;
    byId("ofNewPerson").hidden = purpose === "edit";
    byId("moreDetails").toggleAttribute("open", purpose === "edit");
    submit = save;
    openForm("person");
  }

  return open;
}
