// A person's details, as their own account and the staff's card show them.
import { byId, isolated, lang, stamp, t } from "./page.js";

/** @typedef {Partial<import("./api.js").Schemas["MemberCard"]>} Person */

/** @param {Person} person */
export const nameOf = ({ firstName, lastName }) => [firstName, lastName].filter(Boolean).join(" ");

/** @param {Person} person */
export const labelOf = (person) => nameOf(person) || person.email || t("staff.unnamed");

/** @param {Person[]} people */
export const namesOf = (people) => new Intl.ListFormat(lang).format(people.map((person) => isolated(labelOf(person))));

/**
 * Two lines that leave no doubt whose account a question is about.
 * @param {Person} person
 */
export const accountOf = (person) =>
  [nameOf(person), person.email].flatMap((line) => (line ? isolated(line) : [])).join("\n");

/** @type {(listId: string, person: Person, options: { blanks: boolean }) => void} */
export function showProfile(listId, person, { blanks }) {
  const dates = new Intl.DateTimeFormat(lang, { dateStyle: "long", timeZone: "UTC" });
  /** @type {[field: string, value?: string | null, direction?: string][]} */
  const details = [
    ["email", person.email, "ltr"],
    ["phone", person.phone, "ltr"],
    ["contactEmail", person.contactEmail, "ltr"],
    ["birthDate", person.birthDate && dates.format(new Date(person.birthDate))],
    ["gender", person.gender && t(`complete-profile.genders.${person.gender}`)],
    ["emergencyContactName", person.emergencyContactName],
    ["emergencyContactPhone", person.emergencyContactPhone, "ltr"],
    ["emergencyContactRelationship", person.emergencyContactRelationship],
    ["nationalId", person.nationalIdMasked, "ltr"],
  ];
  byId(listId).replaceChildren();
  for (const [field, value, direction = "auto"] of details) {
    // Only a gym's record has a contact address.
    if (!value && (!blanks || field === "contactEmail")) continue;
    const detail = stamp("detail", { label: t(`field.${field}`), value: value ?? "—" });
    detail.querySelector("bdi")?.setAttribute("dir", direction);
    byId(listId).append(detail);
  }
}
