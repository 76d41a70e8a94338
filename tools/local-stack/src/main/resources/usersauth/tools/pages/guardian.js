// Who may be a guardian. The API enforces it; a page asks a newcomer for the birth date that it goes by.
import { call, write } from "./api.js";
import { byId, field, showFieldErrors, t } from "./page.js";

/** @typedef {import("./api.js").Schemas} Schemas */
/** @typedef {Required<Schemas["Child"]>} Child as the list has one */
/** @typedef {Schemas["GrownChild"]} GrownChild */
/** @typedef {Child["guardians"][number]} Guardian */

/**
 * In whole years by UTC, as the API counts.
 * @param {string} birthDate
 */
export function ageOf(birthDate) {
  const today = new Date().toISOString().slice(0, 10);
  return parseInt(today) - parseInt(birthDate) - (today.slice(5) < birthDate.slice(-5) ? 1 : 0);
}

/** @type {() => Promise<(Child | GrownChild)[]>} */
export const myChildren = async () => (await call("/users/me/children")).children;

/** @param {{ id: string }} child */
export const pathOf = ({ id }) => `/users/me/children/${encodeURIComponent(id)}`;

/** @param {boolean} asked */
export function askOwnBirthDate(asked) {
  byId("adulthood").hidden = !asked;
  field("ownBirthDate").required = asked;
  field("ownBirthDate").disabled = !asked;
}

/**
 * Saves the date if it was asked for, and resolves to whether to go on. A child's date, typed here by mistake, is
 * never saved as the parent's.
 * @param {Schemas["User"]} user is brought up to date
 */
export async function saveOwnBirthDate(user) {
  if (byId("adulthood").hidden) return true;
  const birthDate = field("ownBirthDate").value;
  if (ageOf(birthDate) < 18 || ageOf(birthDate) > 120) {
    showFieldErrors([{ field: "ownBirthDate", message: t("children.notAdult") }]);
    return false;
  }
  Object.assign(user, await write("PATCH", "/users/me", { birthDate }));
  askOwnBirthDate(false);
  return true;
}
