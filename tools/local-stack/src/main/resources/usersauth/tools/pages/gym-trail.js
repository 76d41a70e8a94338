// A gym's trail, whole or about one member.
import { act, element, stamp, t } from "./page.js";
import { pager } from "./pager.js";
import { labelOf } from "./profile.js";
import { actorOf, entryRow, isOfDocument } from "./trail.js";
import { titleOf } from "./wording.js";

/** @typedef {import("./gym.js").Gym} Gym */
/** @typedef {import("./trail.js").TrailPage} TrailPage */

/**
 * @param {Gym} gym
 * @param {Record<string, string>} parameters
 * @param {(userId: string, page: TrailPage) => HTMLElement} [subjectOf]
 */
export async function trailRows(gym, parameters, subjectOf) {
  const page = await gym.trail(parameters);
  const documents = page.entries.some(isOfDocument) ? await gym.documents() : [];
  const rows = page.entries.map((entry) => {
    const document = documents.find(({ type }) => type === entry.fields[0]);
    return entryRow(entry, {
      actor: actorOf(entry, page, t("audit.somebody")),
      documentTitle: document && titleOf(document),
      subject: entry.userId ? subjectOf?.(entry.userId, page) : undefined,
    });
  });
  return { rows, nextCursor: page.nextCursor };
}

/**
 * Returns the function that reloads the whole trail.
 * @type {(gym: Gym, openCard: (userId: string) => Promise<void>) => () => Promise<boolean>}
 */
export function prepareTrail(gym, openCard) {
  /** @type {(userId: string, page: TrailPage) => HTMLElement} */
  function subjectOf(userId, { people }) {
    const person = people?.[userId];
    if (!person) return element("span", t("audit.somebody"));
    const link = stamp("subjectLink", { name: labelOf(person) });
    link.onclick = () => act(() => openCard(person.userId));
    return link;
  }
  return pager("trail", t("audit.empty"), (cursor) => trailRows(gym, { cursor }, subjectOf));
}

/**
 * Returns the function that names whoever made one of this member's grants or withdrawals. The evidence has only an id,
 * and the trail has the name without recording that anybody's profile was read.
 * @type {(gym: Gym, member: import("./gym.js").Member) => (actor: { id: string }) => Promise<string>}
 */
export function signersOf(gym, member) {
  const names = new Map([[member.userId, labelOf(member)]]);
  /** @type {string | null} */
  let cursor = "";
  return async ({ id }) => {
    while (!names.has(id) && cursor !== null) {
      const page = await gym.trail({ userId: member.userId, cursor });
      for (const entry of page.entries.filter(isOfDocument))
        names.set(entry.actor.id, actorOf(entry, page, t("audit.somebody")));
      cursor = page.nextCursor;
    }
    return names.get(id) ?? t("audit.somebody");
  };
}
