// The staff's list of members, with its search and filters.
import { ROLES, options } from "./gym.js";
import { act, byId, field, showFieldErrors, stamp, t } from "./page.js";
import { pager } from "./pager.js";
import { labelOf, nameOf } from "./profile.js";

/** @typedef {import("./gym.js").Member} Member */

const PAGE_SIZE = "25";
const TYPING_PAUSE_MS = 250;

/** @type {(row: HTMLElement, member: Member) => void} */
function drawRow(row, member) {
  const content = stamp("memberContent", {
    initial: [...nameOf(member)][0]?.toUpperCase() ?? "@",
    name: labelOf(member),
    phone: member.phone ?? "",
    email: (nameOf(member) && member.email) || "",
    role: t(`member.role.${member.role}`),
    status: t(`member.status.${member.status}`),
    unsigned: member.documentsDue?.length && member.status !== "cancelled" ? t("documents.due") : "",
  });
  content.dataset.status = member.status;
  row.id = `member-${member.userId}`;
  row.dataset.user = member.userId;
  row.children[0].replaceChildren(content);
}

/**
 * The list may lag a change, so a row follows the card's answers instead of being fetched again.
 * @param {Member | undefined} member none if they were deleted
 * @param {string} formerId
 */
export function redrawRow(member, formerId) {
  if (!member) return byId(`member-${formerId}`)?.remove();
  const row = byId(`member-${formerId}`) ?? byId(`member-${member.userId}`);
  if (!row) return;
  // A membership that has moved may have gone to somebody who had a row already.
  if (byId(`member-${member.userId}`) !== row) byId(`member-${member.userId}`)?.remove();
  drawRow(row, member);
}

/**
 * Returns the function that reloads the list.
 * @type {(gym: import("./gym.js").Gym, openCard: (userId: string) => Promise<void>) => () => Promise<boolean>}
 */
export function prepareMembers(gym, openCard) {
  /** What the cursor belongs to, whatever has been typed since. */
  let asked = {};
  const reload = pager("members", t("staff.nobody"), async (cursor) => {
    if (!cursor) asked = { query: field("query").value, role: field("ofRole").value, status: field("ofStatus").value };
    const { members, nextCursor } = await gym.members({ ...asked, limit: PAGE_SIZE, cursor });
    const rows = members.map((member) => {
      const row = stamp("member", {});
      drawRow(row, member);
      row.children[0].addEventListener("click", () => act(() => openCard(row.dataset.user ?? "")));
      return row;
    });
    return { rows, nextCursor };
  });
  let pause = 0;

  field("query").placeholder = gym.manages ? t("staff.searchHint") : t("staff.coachSearchHint");
  byId("ofRole").append(...options("role", ROLES));
  byId("ofStatus").append(...options("status", ["active", "suspended", "pending_invitation", "cancelled"]));
  byId("filters").oninput = byId("filters").onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    showFieldErrors([]);
    clearTimeout(pause);
    pause = window.setTimeout(reload, event.target === byId("query") ? TYPING_PAUSE_MS : 0);
  };
  return reload;
}
