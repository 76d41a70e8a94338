import { call, gymNames, isStaff, me, pageFor, write } from "./api.js";
import { forgetToken } from "./join-token.js";
import { attempt, byId, confirmed, stamp, start, t } from "./page.js";
import { pager } from "./pager.js";
import { nameOf, showProfile } from "./profile.js";
import { signOut } from "./session.js";
import { entryRow, whileUnfolded } from "./trail.js";

/** @typedef {import("./api.js").Schemas} Schemas */

/** @type {(tag: string, textContent: string, properties?: object) => HTMLElement} */
const element = (tag, textContent, properties) =>
  Object.assign(document.createElement(tag), { textContent }, properties);

let refreshActivity = async () => {};
let nameOfGym = (/** @type {string} */ id) => id;

/** @param {Schemas["User"]} user */
function prepareActivity(user) {
  /** @param {string} id */
  const actor = (id) => t(id === user.id ? "audit.you" : "audit.actor.user");
  const load = pager("activity", t("audit.empty"), async (cursor) => {
    /** @type {{ entries: Schemas["AuditEntry"][], nextCursor: string | null }} */
    const { entries, nextCursor } = await call(`/users/me/activity?${new URLSearchParams(cursor ? { cursor } : {})}`);
    const rows = entries.map((entry) =>
      entryRow(entry, actor, entry.organizationId ? element("bdi", nameOfGym(entry.organizationId)) : undefined),
    );
    return { rows, nextCursor };
  });
  refreshActivity = whileUnfolded("history", load);
}

/** @type {(method: string, organizationId: string, outcome: string) => Promise<void>} */
function changeMembership(method, organizationId, outcome) {
  byId("outcome").textContent = "";
  return attempt(async () => {
    // From the write's answer: the browser's copy of GET /users/me still has the old membership.
    showMemberships(await write(method, `/users/me/memberships/${encodeURIComponent(organizationId)}`));
    byId("outcome").textContent = outcome;
    byId("memberships").focus();
    refreshActivity();
  });
}

/** @param {Schemas["Membership"]} membership */
function actionsFor(membership) {
  const { organizationId: gym, status, needsAnswer } = membership;
  const accept = () => changeMembership("PUT", gym, t("account.accepted"));
  const decline = () => changeMembership("DELETE", gym, t("account.declined"));
  const leave = async () =>
    (await confirmed("account.leaving", nameOfGym(gym))) && changeMembership("DELETE", gym, t("account.left"));
  return [
    needsAnswer && element("button", t("account.accept"), { onclick: accept, className: "primary" }),
    needsAnswer && element("button", t("account.decline"), { onclick: decline }),
    isStaff(membership) && element("a", t("account.toStaff"), { href: `staff?${new URLSearchParams({ gym })}` }),
    status === "active" && element("button", t("account.leave"), { onclick: leave }),
  ].filter((action) => action instanceof HTMLElement);
}

/** @param {Schemas["User"]} user */
function showMemberships({ memberships }) {
  const answered = memberships.filter(({ needsAnswer }) => !needsAnswer);
  // A gym that somebody left or declined is no cause for a warning while they train elsewhere.
  const harmless = answered.some(({ status }) => status === "active") ? ["active", "cancelled"] : [];
  byId("none").hidden = memberships.length > 0;
  byId("invited").hidden = answered.length === memberships.length;
  byId("inactive").hidden = answered.every(({ status }) => harmless.includes(status));
  byId("memberships").replaceChildren();
  for (const membership of memberships) {
    const row = stamp("membership", {
      organization: nameOfGym(membership.organizationId),
      role: t(`member.role.${membership.role}`),
      status: t(`member.status.${membership.status}`),
    });
    row.dataset.status = membership.status;
    row.querySelector(".actions")?.append(...actionsFor(membership));
    byId("memberships").append(row);
  }
}

/** A plain link could not carry the token. */
async function download() {
  const file = new Blob([JSON.stringify(await call("/users/me/export"), null, 2)], { type: "application/json" });
  element("a", "", { href: URL.createObjectURL(file), download: "my-data.json" }).click();
}

/** @param {string} page */
function leaveFor(page) {
  signOut();
  forgetToken();
  location.replace(page);
}

await start("account.title", async () => {
  const user = await me();
  // Someone who declines the terms must still be able to export and delete.
  if (pageFor(user) !== "account" && location.search !== "?anyway") return pageFor(user);
  if (user.memberships.length) nameOfGym = await gymNames();
  byId("name").textContent = nameOf(user) || t("account.title");
  showProfile("profile", user, { blanks: true });
  showMemberships(user);
  prepareActivity(user);
  byId("signOut").onclick = () => leaveFor("sign-in");
  byId("export").onclick = () => attempt(download);
  byId("delete").onclick = async () =>
    (await confirmed("account.deleting")) &&
    attempt(() => write("DELETE", "/users/me").then(() => leaveFor("sign-in?deleted")));
});
