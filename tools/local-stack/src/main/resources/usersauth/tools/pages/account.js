import { call, deleteAccount, gymNames, isStaff, me, pageFor, write } from "./api.js";
import { act, byId, confirmed, fill, isolated, leave, stamp, start, t } from "./page.js";
import { pager } from "./pager.js";
import { nameOf, showProfile } from "./profile.js";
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
async function changeMembership(method, organizationId, outcome) {
  byId("outcome").textContent = "";
  // From the write's answer: the browser's copy of GET /users/me still has the old membership.
  showMemberships(await write(method, `/users/me/memberships/${encodeURIComponent(organizationId)}`));
  byId("outcome").textContent = fill(outcome, { gym: isolated(nameOfGym(organizationId)) });
  byId("memberships").focus();
  refreshActivity();
}

/** @param {Schemas["Membership"]} membership */
function actionsFor(membership) {
  const { organizationId: gym, status, needsAnswer } = membership;
  const accept = () => act(() => changeMembership("PUT", gym, t("account.accepted")));
  const decline = () => act(() => changeMembership("DELETE", gym, t("account.declined")));
  const quit = () =>
    act(
      async () =>
        (await confirmed("account.leaving", nameOfGym(gym))) && changeMembership("DELETE", gym, t("account.left")),
    );
  return [
    needsAnswer && element("button", t("account.accept"), { onclick: accept, className: "primary" }),
    needsAnswer && element("button", t("account.decline"), { onclick: decline }),
    isStaff(membership) && element("a", t("account.toStaff"), { href: `staff?${new URLSearchParams({ gym })}` }),
    status === "active" && element("button", t("account.leave"), { onclick: quit }),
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

/** @param {Schemas["User"]} user */
async function askAndDelete(user) {
  const account = [nameOf(user), user.email].flatMap((part) => (part ? isolated(part) : [])).join("\n");
  if (!(await confirmed("account.deleting", account))) return;
  await deleteAccount();
  leave({ deleted: true });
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
  byId("signOut").onclick = () => leave({ deleted: false });
  byId("export").onclick = () => act(download);
  byId("delete").onclick = () => act(() => askAndDelete(user));
});
