// The desk's one form, for adding a person and for correcting a profile.
import { fillForm, onSubmit, openForm } from "./form.js";
import { options } from "./gym.js";
import { byId, field, t } from "./page.js";

/** @typedef {(changes: import("./form.js").Values, role: string) => Promise<void>} Save */

/** @param {import("./gym.js").Gym} gym */
export function preparePersonForm(gym) {
  /** @type {Save} */
  let submit;
  byId("personRole").append(...options("role", gym.roles));
  onSubmit("personForm", ({ personRole }, { personRole: _, ...changes }) => submit(changes, personRole));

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
