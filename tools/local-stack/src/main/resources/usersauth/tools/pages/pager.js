import { attempt, byId, stamp, t } from "./page.js";

/** Fills a list a page at a time. Returns the function that starts it from the top, and resolves to whether it could.
 * @param {string} listId
 * @param {string} emptyText
 * @param {(cursor: string) => Promise<{ rows: HTMLElement[], nextCursor: string | null }>} fetchPage
 */
export function pager(listId, emptyText, fetchPage) {
  const list = byId(listId);
  const footer = stamp("pager", {});
  const [problem, empty, more] = /** @type {HTMLElement[]} */ ([...footer.children]);
  list.after(footer);
  let latest = 0;

  /** @param {string} cursor */
  async function load(cursor) {
    // Answers may overtake each other; only that to the last question counts.
    const turn = ++latest;
    more.onclick = null;
    list.setAttribute("aria-busy", "true");
    const [result] = await Promise.allSettled([fetchPage(cursor)]);
    if (turn !== latest) return;
    list.removeAttribute("aria-busy");
    if (!cursor) list.replaceChildren();
    empty.textContent = "";
    if (result.status === "rejected") {
      offer(t("common.retry"), cursor);
      throw result.reason;
    }
    const { rows, nextCursor } = result.value;
    // A member whose role has changed since the last page may come round again.
    const fresh = rows.filter(({ id }) => !id || !byId(id));
    list.append(...fresh);
    if (cursor && fresh.length) Object.assign(fresh[0], { tabIndex: -1 }).focus();
    offer(t("common.more"), nextCursor);
    // A page may be empty and still have a next one.
    if (!list.children.length && !nextCursor) empty.textContent = emptyText;
  }

  /** @type {(label: string, cursor: string | null) => void} */
  function offer(label, cursor) {
    more.textContent = label;
    more.hidden = cursor === null;
    more.onclick = () => attempt(() => load(cursor ?? ""), problem);
  }

  return () => attempt(() => load(""), problem);
}
