// The join page's questions, which depend on whom the link is for.
import { askGuardian, myChildren } from "./guardian.js";
import { byId, confirmed, field, fill, isolated, showFieldErrors, t } from "./page.js";
import { nameOf } from "./profile.js";

/** @typedef {"self" | "child" | "either" | "guardian" | "handover"} Audience */
/** @typedef {{ organizationName: string | null, firstName: string | null, role: string, needsBirthDate: boolean, for: Audience, joined?: boolean }} Place */

/** @type {import("./guardian.js").Child[]} */
let children = [];

/**
 * It stays "either" until the person has chosen.
 * @type {(place: Place) => Audience}
 */
export function audienceOf(place) {
  if (place.for !== "either") return place.for;
  return field("forMe").checked ? "self" : field("forChild").checked ? "child" : "either";
}

/**
 * Twins share a birth date, so the API cannot tell a nickname from the wrong child.
 * @param {Place} place
 */
export async function childIsMeant({ firstName }) {
  const chosen = children.find(({ id }) => id === field("child").value);
  if (!chosen || !firstName || chosen.firstName?.localeCompare(firstName, undefined, { sensitivity: "base" }) === 0)
    return true;
  const names = { listed: isolated(firstName), chosen: isolated(nameOf(chosen)) };
  return confirmed("join.otherName", fill(t("join.otherName.names"), names));
}

export function askToChoose() {
  // Under the last answer, and so under both. The cursor leaves it, or a stray space would choose it.
  showFieldErrors([{ field: "forChild", message: t("join.choose") }]);
  byId("whose").focus();
}

/** @type {(place: Place, user: import("./api.js").Schemas["User"]) => void} */
export function adaptForm(place, user) {
  const audience = audienceOf(place);
  const words = (/** @type {string} */ part) => t(`join.for.${audience}.${part}`, t(`join.${part}`));
  // A new child needs a date even if the gym has none.
  const dated = place.needsBirthDate || (audience === "child" && field("child").value === "new");
  for (const part of ["intro", "submit", "notMe"]) byId(part).textContent = words(part);
  byId("whichChild").hidden = audience !== "child" || byId("child").children.length === 1;
  byId("proofLabel").textContent = words("birthDate");
  field("birthDate").required = dated && audience !== "either";
  byId("proof").hidden = field("birthDate").disabled = !field("birthDate").required;
  askGuardian(audience === "child" || audience === "guardian" ? user : undefined);
}

/** @type {(place: Place, user: import("./api.js").Schemas["User"]) => Promise<void>} */
export async function showForm(place, user) {
  const ofAGuardian = place.for === "guardian" || place.for === "handover";
  const listed = place.for === "child" || place.for === "either" ? await myChildren() : [];
  const chosen = field("child").value;
  children = listed.filter((child) => "guardians" in child);
  byId("child").replaceChildren(
    new Option(t("join.namedChild"), "new"),
    ...children.map((child) => new Option(nameOf(child), child.id, false, child.id === chosen)),
  );
  byId("title").textContent = t(`join.for.${place.for}.title`, t("join.title"));
  byId("gym").textContent = place.organizationName ?? t("join.unnamedGym");
  byId("person").textContent = place.firstName ?? "—";
  byId("offeredRole").textContent = t(`member.role.${place.role}`);
  for (const id of ["gym", "offeredRole"]) byId(id).closest("div")?.toggleAttribute("hidden", ofAGuardian);
  byId("whose").hidden = place.for !== "either";
  for (const id of ["whose", "child"])
    byId(id).onchange = () => {
      showFieldErrors([]);
      adaptForm(place, user);
    };
  adaptForm(place, user);
  byId("form").hidden = false;
}
