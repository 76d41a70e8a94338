import { call, deleteAccount, gymNames, holdsPlace, me, myMemberships, pageFor } from "./api.js";
import { fateOfChildren, showChildren } from "./children.js";
import { documentsOf } from "./consents.js";
import { download } from "./download.js";
import { prepareMemberships } from "./memberships.js";
import { act, byId, confirmed, element, fill, isolated, leave, start, t } from "./page.js";
import { pager } from "./pager.js";
import { accountOf, nameOf, showProfile } from "./profile.js";
import { entryRow, whileUnfolded } from "./trail.js";

/** @typedef {import("./api.js").Schemas} Schemas */

/**
 * Returns what to call after a change.
 * @type {(user: Schemas["User"], nameOfGym: (organizationId: string) => string) => () => Promise<void>}
 */
function prepareActivity(user, nameOfGym) {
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
  return whileUnfolded("history", load);
}

/**
 * Returns the function that shows the documents of these memberships. Nothing waits for it, so neither a due document
 * nor a failure to read one keeps anybody from the rest of their account.
 * @type {(nameOfGym: (organizationId: string) => string) => (memberships: Schemas["Membership"][]) => void}
 */
function prepareDocuments(nameOfGym) {
  /** @type {import("./consents.js").Place[]} */
  let places = [];
  const load = pager("documents", "", async () => {
    const gyms = await Promise.all(places.map(documentsOf));
    return { rows: gyms.filter((gym) => gym.querySelector(".document")), nextCursor: null };
  });
  return (memberships) => {
    places = memberships.filter(holdsPlace).map(({ organizationId: id }) => ({
      path: `/users/me/memberships/${encodeURIComponent(id)}`,
      gym: nameOfGym(id),
    }));
    load();
  };
}

/** Says at the top of the page whether anything on it is due, and leads to the first such document. */
function watchWhatIsDue() {
  const first = () => /** @type {HTMLElement | null} */ (document.querySelector('[data-status="due"] button'));
  const note = () => (byId("due").hidden = !first());
  new MutationObserver(note).observe(byId("due").parentElement ?? document, { childList: true, subtree: true });
  byId("toDue").onclick = () => first()?.focus();
}

/** @param {Schemas["User"]} user */
async function askAndDelete(user) {
  // Read now, since the other owner may have left while the page was open.
  const cautions = (await myMemberships())
    .filter(({ soleOwner }) => soleOwner)
    .map((place) => fill(t("account.soleOwner"), { gym: isolated(place.organizationName ?? place.organizationId) }));
  if (!(await confirmed("account.deleting", accountOf(user), [...cautions, ...(await fateOfChildren())]))) return;
  await deleteAccount();
  leave({ deleted: true });
}

await start("account.title", async () => {
  const user = await me();
  // Someone who declines the terms must still be able to export and delete.
  if (pageFor(user) !== "account" && location.search !== "?anyway") return pageFor(user);
  const nameOfGym = await gymNames();
  byId("name").textContent = nameOf(user) || t("account.title");
  showProfile("profile", user, { blanks: true });
  const refreshActivity = prepareActivity(user, nameOfGym);
  const showDocuments = prepareDocuments(nameOfGym);
  const showMemberships = prepareMemberships(nameOfGym, ({ memberships }) => {
    refreshActivity();
    showDocuments(memberships);
  });
  watchWhatIsDue();
  showMemberships(user);
  showChildren(user);
  byId("signOut").onclick = () => leave({ deleted: false });
  byId("export").onclick = () => act(() => download("/users/me/export", "my-data.json"));
  byId("delete").onclick = () => act(() => askAndDelete(user));
});
