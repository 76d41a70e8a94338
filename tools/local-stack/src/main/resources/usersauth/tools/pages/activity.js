// The audit entries about the person, on their account page.
import { call, gymOf, holdsPlace, myMemberships } from "./api.js";
import { myChildren } from "./guardian.js";
import { element, lang, t } from "./page.js";
import { pager } from "./pager.js";
import { actorOf, entryRow, isOfDocument, whileUnfolded } from "./trail.js";

/** @typedef {import("./api.js").Schemas} Schemas */

/**
 * Only an active or suspended member may read a gym's documents.
 * @type {(membership: Schemas["NamedMembership"]) => Promise<[string, Schemas["OwnGymDocument"][]]>}
 */
async function documentsIn({ organizationId }) {
  const { documents } = await call(
    `/users/me/memberships/${encodeURIComponent(organizationId)}/documents?locale=${lang}`,
  );
  return [organizationId, documents];
}

/** @type {(userId: string, cursor: string) => Promise<{ rows: HTMLElement[], nextCursor: string | null }>} */
async function activityRows(userId, cursor) {
  /** @type {[import("./trail.js").TrailPage, Schemas["NamedMembership"][]]} */
  const [page, memberships] = await Promise.all([
    call(`/users/me/activity?${new URLSearchParams(cursor ? { cursor } : {})}`),
    myMemberships(),
  ]);
  const signedIn = page.entries.filter(isOfDocument).map(({ organizationId }) => organizationId);
  const readable = memberships.filter((each) => holdsPlace(each) && signedIn.includes(each.organizationId));
  const documents = new Map(await Promise.all(readable.map(documentsIn)));
  if (page.entries.some(({ via, actor }) => via === "guardian" && actor.id !== userId))
    for (const child of await myChildren()) if ("guardians" in child) page.guardians.push(...child.guardians);

  const rows = page.entries.map((entry) => {
    const gym = memberships.find(({ organizationId }) => organizationId === entry.organizationId);
    // A guardianship also ends when the child takes the account over.
    const unknown = entry.action === "guardian_removed" ? t("audit.childOrGym") : t("audit.actor.user");
    return entryRow(entry, {
      actor: entry.actor.id === userId ? t("audit.you") : actorOf(entry, page, unknown),
      documentTitle: documents.get(entry.organizationId ?? "")?.find(({ type }) => type === entry.fields[0])?.title,
      subject: entry.organizationId ? element("bdi", gym ? gymOf(gym) : t("audit.formerGym")) : undefined,
    });
  });
  return { rows, nextCursor: page.nextCursor };
}

/**
 * Returns what to call after a change.
 * @param {string} userId
 */
export const prepareActivity = (userId) =>
  whileUnfolded(
    "history",
    pager("activity", t("audit.empty"), (cursor) => activityRows(userId, cursor)),
  );
