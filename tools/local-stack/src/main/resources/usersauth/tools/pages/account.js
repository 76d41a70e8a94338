import { prepareActivity } from "./activity.js";
import { deleteAccount, gymOf, holdsPlace, me, myMemberships, pageFor } from "./api.js";
import { fateOfChildren, prepareChildren } from "./children.js";
import { documentsOf } from "./consents.js";
import { download } from "./download.js";
import { keepFresh } from "./fresh.js";
import { membershipRow, needsWarning, pathTo } from "./memberships.js";
import { act, byId, confirmed, fill, isolated, leave, start, t } from "./page.js";
import { pager } from "./pager.js";
import { accountOf, nameOf, showProfile } from "./profile.js";

/** @typedef {import("./api.js").Schemas} Schemas */

/** @param {Schemas["User"]} user */
function showUser(user) {
  byId("name").textContent = nameOf(user) || t("account.title");
  byId("terms").hidden = !user.pendingLegalConsents;
  showProfile("profile", user, { blanks: true });
}

/** Each list has its own error and retry, so that none keeps anybody from the rest of their account. */
function prepareGyms() {
  /** @type {Schemas["NamedMembership"][]} */
  let memberships = [];
  let documentsShown = Promise.resolve(true);
  const loadDocuments = pager("documents", "", async () => {
    const gyms = memberships.filter(holdsPlace).map((each) => documentsOf({ path: pathTo(each), gym: gymOf(each) }));
    return { rows: (await Promise.all(gyms)).filter((gym) => gym.querySelector(".document")), nextCursor: null };
  });
  const loadMemberships = pager("memberships", t("account.noMemberships"), async () => {
    memberships = await myMemberships();
    byId("inactive").hidden = !needsWarning(memberships);
    documentsShown = loadDocuments();
    return { rows: memberships.map(membershipRow), nextCursor: null };
  });
  return async () => (await loadMemberships()) && documentsShown;
}

/**
 * Shows a notice at the top of the page while it has such a button, the person's own or a child's, and leads to it.
 * @type {(noticeId: string, selector: string) => void}
 */
function pointTo(noticeId, selector) {
  const notice = byId(noticeId);
  const first = () => /** @type {HTMLElement | null} */ (document.querySelector(selector));
  const note = () => (notice.hidden = !first());
  new MutationObserver(note).observe(notice.parentElement ?? document, { childList: true, subtree: true });
  notice.querySelector("button")?.addEventListener("click", () => first()?.focus());
}

/** @param {Schemas["User"]} user */
async function askAndDelete(user) {
  // Read now, since the other owner may have left while the page was open.
  const cautions = (await myMemberships())
    .filter(({ soleOwner }) => soleOwner)
    .map((membership) => fill(t("account.soleOwner"), { gym: isolated(gymOf(membership)) }));
  if (!(await confirmed("account.deleting", accountOf(user), [...cautions, ...(await fateOfChildren())]))) return;
  await deleteAccount();
  leave({ deleted: true });
}

await start("account.title", async () => {
  const user = await me();
  // Someone who declines the terms must still be able to export and delete.
  if (pageFor(user) !== "account" && location.search !== "?anyway") return pageFor(user);
  showUser(user);
  pointTo("invited", "button.accept");
  pointTo("due", '[data-status="due"] button');
  for (const load of [prepareGyms(), prepareChildren(user), prepareActivity(user.id)]) {
    keepFresh(load);
    load();
  }
  keepFresh(async () => showUser(Object.assign(user, await me())));
  byId("signOut").onclick = () => leave({ deleted: false });
  byId("export").onclick = () => act(() => download("/users/me/export", "my-data.json"));
  byId("delete").onclick = () => act(() => askAndDelete(user));
});
