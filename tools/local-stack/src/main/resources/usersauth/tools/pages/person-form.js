// The desk's one form, for adding a person and for correcting a profile.
import { options } from "./gym.js";
import { byId, field, onSubmit, openForm, t } from "./page.js";

/** @typedef {Record<string, string>} Values */

const FIELDS = [
  "firstName",
  "lastName",
  "phone",
  "birthDate",
  "gender",
  "emergencyContactName",
  "emergencyContactPhone",
  "emergencyContactRelationship",
];

/** @param {import("./gym.js").Gym} gym */
export function preparePersonForm(gym) {
  /** @type {(values: Values) => Promise<void>} */
  let submit;
  byId("personRole").append(...options("role", gym.roles));
  onSubmit("personForm", (values) => submit(values));

  /** @type {(purpose: "add" | "edit", person: Record<string, any>, save: (changes: Values, role: string) => Promise<void>) => void} */
  function open(purpose, person, save) {
    for (const part of ["title", "intro", "submit"]) byId(`person-${part}`).textContent = t(`staff.${purpose}.${part}`);
    for (const name of FIELDS) field(name).value = person[name] ?? "";
    // They are all that the gym knows somebody by who has no address.
    field("firstName").required = field("phone").required = !person.email;
    field("personRole").value = "member";
    byId("ofNewPerson").hidden = purpose === "edit";
    byId("moreDetails").toggleAttribute("open", purpose === "edit");
    submit = (values) => {
      const changed = FIELDS.filter((name) => values[name] !== (person[name] ?? ""));
      return save(Object.fromEntries(changed.map((name) => [name, values[name]])), values.personRole);
    };
    openForm("person");
  }

  return open;
}
