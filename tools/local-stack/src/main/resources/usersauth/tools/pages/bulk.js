// Work that takes one request for each of many members: its progress, its patience with an outage, and its report.
import { ApiError, isUnanswered } from "./api.js";
import { Refused, byId, dialog, element, fill, lang, t } from "./page.js";
import { PersonChanged } from "./session.js";

const PAUSES_S = [1, 2, 4, 8, 15, 30];
/** API Gateway's limit on requests is shared with every other gym. */
const AT_ONCE = 4;

const bar = /** @type {HTMLProgressElement} */ (byId("progressBar"));

/** @param {number} count */
export const figures = (count) => count.toLocaleString(lang);

function requireGoingOn() {
  if (!dialog("progress").open) throw new Refused(t("bulk.stopped"));
}

/**
 * Covers the page while the work runs. Closing the cover stops it after the requests that are under way.
 * @type {<T>(title: string, work: () => Promise<T>) => Promise<T>}
 */
export async function underWay(title, work) {
  byId("progressTitle").textContent = title;
  byId("progressCount").textContent = byId("progressPause").textContent = "";
  bar.removeAttribute("value");
  dialog("progress").showModal();
  try {
    return await work();
  } finally {
    dialog("progress").close();
  }
}

/**
 * Repeats a request for a minute while it gets no answer, so it must be one that is safe to repeat.
 * @type {<T>(request: (isRepeat: boolean) => Promise<T>) => Promise<T>}
 */
export async function patiently(request) {
  for (let failures = 0; ; failures++) {
    try {
      return await request(failures > 0);
    } catch (error) {
      if (error instanceof PersonChanged || !isUnanswered(error) || failures === PAUSES_S.length) throw error;
      const asked = error instanceof ApiError ? error.retryAt.getTime() - Date.now() : 0;
      byId("progressPause").textContent = t("bulk.waiting");
      await new Promise((resolve) => setTimeout(resolve, Math.max(asked, 1000 * PAUSES_S[failures])));
      byId("progressPause").textContent = "";
      requireGoingOn();
    }
  }
}

/**
 * The first failure stops the rest. It is thrown once nothing is under way, so the caller can report all that was done.
 * @type {<T>(items: T[], work: (item: T, index: number) => Promise<unknown>, atOnce?: number) => Promise<void>}
 */
export async function forEach(items, work, atOnce = AT_ONCE) {
  /** @type {unknown[]} */
  const failures = [];
  let [next, done] = [0, 0];
  async function worker() {
    while (next < items.length && !failures.length) {
      requireGoingOn();
      const index = next++;
      await work(items[index], index);
      bar.value = ++done / items.length;
      byId("progressCount").textContent = fill(t("bulk.count"), { done: figures(done), all: figures(items.length) });
    }
  }
  await Promise.all(Array.from({ length: atOnce }, () => worker().catch((error) => failures.push(error))));
  if (failures.length) throw failures[0];
}

/** @type {(gym: import("./gym.js").Gym, filter?: Record<string, string>) => Promise<import("./gym.js").Member[]>} */
export async function allMembers(gym, filter) {
  // A member whose role changes meanwhile may come round again.
  const found = new Map();
  let cursor = "";
  do {
    requireGoingOn();
    const page = await patiently(() => gym.members({ ...filter, limit: "100", cursor }));
    for (const member of page.members) found.set(member.userId, member);
    cursor = page.nextCursor ?? "";
  } while (cursor);
  return [...found.values()];
}

/**
 * Names, by what became of these people.
 * @type {(boxId: string, keyPrefix: string, groups: Record<string, string[]>) => void}
 */
export function showNames(boxId, keyPrefix, groups) {
  const folds = Object.entries(groups)
    .filter(([, names]) => names.length)
    .map(([kind, names]) => {
      const [fold, list] = [element("details", "", { className: "names" }), element("ul", "")];
      for (const name of names) list.appendChild(element("li", "")).append(element("bdi", name));
      fold.append(element("summary", `${t(`${keyPrefix}.${kind}`)}: ${figures(names.length)}`), list);
      return fold;
    });
  byId(boxId).replaceChildren(...folds);
}
