// The join page's questions, which depend on whom the link is for.
import { askOwnBirthDate, myChildren } from "./guardian.js";
import { byId, field, showFieldErrors, t } from "./page.js";
import { nameOf } from "./profile.js";

/** @typedef {"self" | "child" | "either" | "guardian" | "handover"} Audience */
/** @typedef {{ organizationName: string | null, firstName: string | null, role: string, needsBirthDate: boolean, for: Audience, joined?: boolean }} Place */

/**
 * It stays "either" until the person has chosen.
 * @type {(place: Place) => Audience}
 */
export function audienceOf(place) {
  if (place.for !== "either") return place.for;
  return field("forMe").checked ? "self" : field("forChild").checked ? "child" : "either";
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
  askOwnBirthDate(!user.birthDate && (audience === "child" || audience === "guardian"));
}

/** @type {(place: Place, user: import("./api.js").Schemas["User"]) => Promise<void>} */
export async function showForm(place, user) {
  const ofAGuardian = place.for === "guardian" || place.for === "handover";
  const children = place.for === "child" || place.for === "either" ? await myChildren() : [];
  byId("child").replaceChildren(
    new Option(t("join.namedChild"), "new"),
    ...children.filter((child) => !("adult" in child)).map((child) => new Option(nameOf(child), child.id)),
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
