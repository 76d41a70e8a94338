// The staff's list of members, with its search and filters.
import { ROLES, options, standingOf } from "./gym.js";
import { act, attempt, byId, field, showFieldErrors, stamp, t } from "./page.js";
import { pager } from "./pager.js";
import { labelOf, nameOf } from "./profile.js";
import { titleOf } from "./wording.js";

/** @typedef {import("./gym.js").Member} Member */

/** @typedef {import("./gym.js").Gym} Gym */

const PAGE_SIZE = 25;
const TYPING_PAUSE_MS = 250;

/** @type {(row: HTMLElement, member: Member) => void} */
function drawRow(row, member) {
  const { status, label } = standingOf(member);
  const content = stamp("memberContent", {
    initial: [...nameOf(member)][0]?.toUpperCase() ?? "@",
    name: labelOf(member),
    phone: member.phone ?? "",
    email: (nameOf(member) && member.email) || member.contactEmail || "",
    role: t(`member.role.${member.role}`),
    status: label,
    unsigned: member.documentsDue?.length && member.status !== "cancelled" ? t("documents.due") : "",
  });
  content.dataset.status = status;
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
 * Some filters only thin a page out, so this reads on until it has a page's worth.
 * @type {(gym: Gym, asked: Record<string, string>, cursor: string) => ReturnType<Gym["members"]>}
 */
async function pageOf(gym, asked, cursor) {
  const onlyExpired = asked.status === "expired";
  const status = onlyExpired ? "pending_invitation" : asked.status;
  const limit = String(onlyExpired || asked.documentsDue ? 100 : PAGE_SIZE);
  const members = [];
  do {
    const page = await gym.members({ ...asked, status, limit, cursor });
    members.push(...page.members.filter(({ expired }) => expired || !onlyExpired));
    cursor = page.nextCursor ?? "";
  } while (cursor && members.length < PAGE_SIZE);
  return { members, nextCursor: cursor || null };
}

/** @param {Gym} gym */
export const offerDocumentFilter = (gym) =>
  attempt(async () => {
    const required = (await gym.documents()).filter((document) => document.required);
    byId("ofDocument").append(...required.map((document) => new Option(titleOf(document), document.type)));
    byId("unsignedFilter").hidden = !required.length;
  }, byId("gymProblem"));

/**
 * Returns the function that reloads the list.
 * @type {(gym: Gym, openCard: (userId: string) => Promise<void>) => () => Promise<boolean>}
 */
export function prepareMembers(gym, openCard) {
  /**
   * What the cursor belongs to, whatever has been typed since.
   * @type {Record<string, string>}
   */
  let asked = {};
  const reload = pager("members", t("staff.nobody"), async (cursor) => {
    const [query, role, status, documentsDue] = ["query", "ofRole", "ofStatus", "ofDocument"].map(
      (id) => field(id).value,
    );
    if (!cursor) asked = { query, role, status, documentsDue };
    const { members, nextCursor } = await pageOf(gym, asked, cursor);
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

  byId("filters").oninput = byId("filters").onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    showFieldErrors([]);
    clearTimeout(pause);
    pause = window.setTimeout(reload, event.target === byId("query") ? TYPING_PAUSE_MS : 0);
  };
  return reload;
}
