import { call, me, pageFor, write } from "./api.js";
import { attempt, byId, lang, stamp, start, t } from "./page.js";
import { signOut } from "./session.js";

/** @typedef {import("./api.js").Schemas["User"]} User */

/** @param {User} user */
function showProfile(user) {
  const dates = new Intl.DateTimeFormat(lang, { dateStyle: "long", timeZone: "UTC" });
  /** @type {[label: string, value: string | null, direction?: string][]} */
  const details = [
    ["auth.signUp.email", user.email, "ltr"],
    ["complete-profile.phone", user.phone, "ltr"],
    ["complete-profile.birthDate", user.birthDate && dates.format(new Date(user.birthDate))],
    ["complete-profile.gender", user.gender && t(`complete-profile.genders.${user.gender}`)],
    ["complete-profile.emergencyContact", user.emergencyContactName],
    ["account.emergencyPhone", user.emergencyContactPhone, "ltr"],
    ["account.nationalId", user.nationalIdMasked, "ltr"],
  ];
  byId("name").textContent = [user.firstName, user.lastName].filter(Boolean).join(" ") || t("account.title");
  for (const [label, value, direction = "auto"] of details) {
    const detail = stamp("detail", { label: t(label), value: value ?? "—" });
    detail.querySelector("bdi")?.setAttribute("dir", direction);
    byId("profile").append(detail);
  }
}

/** @param {User} user */
function showMemberships({ memberships }) {
  byId("none").hidden = memberships.length > 0;
  byId("inactive").hidden = memberships.every(({ status }) => status === "active");
  for (const { organizationId, role, status } of memberships) {
    const row = stamp("membership", {
      organization: organizationId,
      role: t(`member.role.${role}`),
      status: t(`member.status.${status}`),
    });
    row.dataset.status = status;
    byId("memberships").append(row);
  }
}

/** A plain link could not carry the token. */
async function download() {
  const file = new Blob([JSON.stringify(await call("/users/me/export"), null, 2)], { type: "application/json" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: "my-data.json" }).click();
}

/** @param {string} page */
function leaveFor(page) {
  signOut();
  location.replace(page);
}

await start("account.title", async () => {
  const user = await me();
  // Someone who declines the terms must still be able to export and delete.
  if (pageFor(user) !== "account" && location.search !== "?anyway") return pageFor(user);
  showProfile(user);
  showMemberships(user);
  byId("signOut").onclick = () => leaveFor("sign-in");
  byId("export").onclick = () => attempt(download);
  byId("delete").onclick = () => /** @type {HTMLDialogElement} */ (byId("confirmation")).showModal();
  byId("confirm").onclick = () => attempt(() => write("DELETE", "/users/me").then(() => leaveFor("sign-in?deleted")));
});
