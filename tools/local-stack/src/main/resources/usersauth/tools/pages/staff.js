import { distrustCachedUser, isStaff, me } from "./api.js";
import { Gym, ROLES, labelOf, options } from "./gym.js";
import { prepareCard } from "./member-card.js";
import { byId, dialog, onSubmit, showFieldErrors, stamp, start, t } from "./page.js";
import { pager } from "./pager.js";
import { nameOf } from "./profile.js";
import { entryRow } from "./trail.js";

/** @typedef {import("./gym.js").Member} Member */

const PAGE_SIZE = "25";
const TYPING_PAUSE_MS = 250;
const LIST_LAG_MS = 2000;

/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {Member} member */
function rowContent(member) {
  const content = stamp("memberContent", {
    initial: [...nameOf(member)][0]?.toUpperCase() ?? "@",
    name: labelOf(member),
    email: (nameOf(member) && member.email) || "",
    role: t(`member.role.${member.role}`),
    status: t(`member.status.${member.status}`),
  });
  content.dataset.status = member.status;
  return content;
}

/**
 * Returns the function that reloads the list.
 * @param {Gym} gym
 */
function prepareMembers(gym) {
  // The list may lag a change, so a row follows the card's answers instead of being fetched again.
  const openCard = prepareCard(gym, (member) =>
    byId(`member-${member.userId}`)?.querySelector("button")?.replaceChildren(rowContent(member)),
  );
  /** What the cursor belongs to, whatever has been typed since. */
  let asked = {};
  const reload = pager("members", t("staff.nobody"), async (cursor) => {
    if (!cursor) asked = { query: field("query").value, role: field("ofRole").value, status: field("ofStatus").value };
    const { members, nextCursor } = await gym.members({ ...asked, limit: PAGE_SIZE, cursor });
    const rows = members.map((member) => {
      const row = Object.assign(stamp("member", {}), { id: `member-${member.userId}` });
      row.children[0].append(rowContent(member));
      row.children[0].addEventListener("click", () => openCard(member.userId));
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

/**
 * Returns the function that reloads the trail.
 * @param {Gym} gym
 */
function prepareTrail(gym) {
  const openCard = prepareCard(gym, () => {});
  const reload = pager("trail", t("audit.empty"), async (cursor) => {
    const { entries, nextCursor } = await gym.trail({ cursor });
    const rows = entries.map((entry) => {
      const subject = stamp("subjectLink", { name: gym.nameOf(entry.userId) });
      subject.onclick = () => openCard(entry.userId);
      return entryRow(entry, gym.nameOf, subject);
    });
    return { rows, nextCursor };
  });
  byId("card").addEventListener("close", () => byId("saved").textContent && reload());
  return reload;
}

/** @type {(gym: Gym, reload: () => Promise<void>) => void} */
function prepareInvitations(gym, reload) {
  byId("role").append(...options("role", gym.roles));
  byId("invite").onclick = () => {
    field("email").value = "";
    field("role").value = "member";
    showFieldErrors([]);
    byId("invited").hidden = true;
    byId("inviteProblem").textContent = "";
    dialog("invitation").showModal();
  };
  onSubmit("invitationForm", async ({ email, role }) => {
    await gym.invite(email, role);
    dialog("invitation").close();
    byId("invitedAddress").textContent = email.trim();
    byId("invited").hidden = false;
    // The answer does not say whom it concerns, so there is no row to add: it has to come from the list.
    setTimeout(reload, LIST_LAG_MS);
  });
}

/** @type {(link: HTMLElement, parameters: Record<string, string>, current: boolean) => HTMLElement} */
function point(link, parameters, current) {
  link.setAttribute("href", `?${new URLSearchParams(parameters)}`);
  if (current) link.setAttribute("aria-current", "page");
  return link;
}

await start("staff.title", async () => {
  // Somebody else may have changed the caller's role, which leaves no mark in this browser.
  distrustCachedUser();
  const user = await me();
  if (user.pendingLegalConsents) return "accept-terms";
  const wanted = new URLSearchParams(location.search);
  const posts = user.memberships.filter(isStaff);
  const post = wanted.has("gym") ? posts.find(({ organizationId }) => organizationId === wanted.get("gym")) : posts[0];
  for (const each of posts) {
    const link = stamp("gym", { organization: each.organizationId, role: t(`member.role.${each.role}`) });
    byId("gyms").append(point(link, { gym: each.organizationId }, each === post));
  }
  byId("gyms").hidden = !posts.length;
  if (!post) {
    byId("refusal").textContent = posts.length ? t("staff.notHere") : t("staff.notStaff");
    return;
  }

  const gym = new Gym(user.id, post);
  const onTrail = gym.manages && wanted.get("view") === "trail";
  point(byId("toMembers"), { gym: post.organizationId }, !onTrail);
  point(byId("toTrail"), { gym: post.organizationId, view: "trail" }, onTrail);
  byId("toolbar").hidden = !gym.manages;
  byId(onTrail ? "trailView" : "membersView").hidden = false;
  const reload = onTrail ? prepareTrail(gym) : prepareMembers(gym);
  prepareInvitations(gym, reload);
  await reload();
});
