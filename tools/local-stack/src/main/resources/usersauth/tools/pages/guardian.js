// What a guardian's profile needs: an adult's birth date, which the API enforces, and a phone for the gym to call.
import { ApiError, call, write } from "./api.js";
import { field, showFieldErrors, t } from "./page.js";

/** @typedef {import("./api.js").Schemas} Schemas */
/** @typedef {Required<Schemas["Child"]>} Child as the list has one */
/** @typedef {Schemas["GrownChild"]} GrownChild */
/** @typedef {Child["guardians"][number]} Guardian */

export const OWN_ACCOUNT_FROM = 13;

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

/** @param {string | null} birthDate */
const isAdult = (birthDate) => birthDate !== null && ageOf(birthDate) >= 18 && ageOf(birthDate) <= 120;

/**
 * Asks for what this user's profile lacks, and without a user for nothing.
 * @param {Schemas["User"]} [user]
 */
export function askGuardian(user) {
  for (const [id, asked] of Object.entries({
    ownBirthDate: user && !isAdult(user.birthDate),
    ownPhone: user && !user.phone,
  })) {
    field(id).required = Boolean(asked);
    field(id).disabled = !asked;
    field(id).parentElement?.toggleAttribute("hidden", !asked);
  }
  // A child's date in the parent's profile is a common mistake, and they should see it.
  if (field("ownBirthDate").required) field("ownBirthDate").value ||= user?.birthDate ?? "";
}

/**
 * Saves what was asked for, and resolves to whether to go on. A child's date, typed here by mistake, is never saved as
 * the parent's.
 * @param {Schemas["User"]} user is brought up to date
 */
export async function saveGuardian(user) {
  const [birthDate, phone] = [field("ownBirthDate"), field("ownPhone")].map((own) =>
    own.disabled ? undefined : own.value,
  );
  if (!birthDate && !phone) return true;
  if (birthDate && !isAdult(birthDate)) {
    showFieldErrors([{ field: "ownBirthDate", message: t("children.notAdult") }]);
    return false;
  }
  try {
    Object.assign(user, await write("PATCH", "/users/me", { birthDate, phone }));
  } catch (error) {
    // Under the API's names, these errors would appear beside the child's fields.
    if (error instanceof ApiError)
      for (const flaw of error.answer.fields) flaw.field = flaw.field === "phone" ? "ownPhone" : "ownBirthDate";
    throw error;
  }
  askGuardian();
  return true;
}
