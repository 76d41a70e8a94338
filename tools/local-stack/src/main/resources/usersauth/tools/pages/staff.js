import { distrustCachedUser, gymNames, isStaff, me } from "./api.js";
import { restoreDraft } from "./draft.js";
import { fillForm, onSubmit, openForm } from "./form.js";
import { prepareDocuments } from "./gym-documents.js";
import { prepareHeading } from "./gym-heading.js";
import { Gym, ROLES, labelOf, namesIn, options } from "./gym.js";
import { prepareCard } from "./member-card.js";
import { act, byId, dialog, element, field, showFieldErrors, stamp, start, t } from "./page.js";
import { pager } from "./pager.js";
import { preparePersonForm } from "./person-form.js";
import { nameOf } from "./profile.js";
import { entryRow } from "./trail.js";

/** @typedef {import("./gym.js").Member} Member */
/** @typedef {ReturnType<typeof prepareCard>} OpenCard */

const PAGE_SIZE = "25";
const TYPING_PAUSE_MS = 250;
const LIST_LAG_MS = 2000;

const cardHasNews = () => byId("saved").textContent || byId("news").textContent;

/** @param {Member} member */
function rowContent(member) {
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
  return content;
}

/**
 * The list may lag a change, so a row follows the card's answers instead of being fetched again.
 * @type {(member: Member, formerId: string) => void}
 */
function redrawRow(member, formerId) {
  const row = byId(`member-${formerId}`) ?? byId(`member-${member.userId}`);
  if (!row) return;
  // A place that has moved may have gone to somebody who had a row already.
  if (byId(`member-${member.userId}`) !== row) byId(`member-${member.userId}`)?.remove();
  drawRow(row, member);
}

/** @type {(row: HTMLElement, member: Member) => void} */
function drawRow(row, member) {
  row.id = `member-${member.userId}`;
  row.dataset.user = member.userId;
  row.children[0].replaceChildren(rowContent(member));
}

/**
 * Returns the function that reloads the list.
 * @type {(gym: Gym, openCard: OpenCard) => () => Promise<void>}
 */
function prepareMembers(gym, openCard) {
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

/**
 * Returns the function that reloads the trail.
 * @type {(gym: Gym, openCard: OpenCard) => () => Promise<void>}
 */
function prepareTrail(gym, openCard) {
  const reload = pager("trail", t("audit.empty"), async (cursor) => {
    const { entries, people, nextCursor } = await gym.trail({ cursor });
    /** @param {string} userId */
    function subject(userId) {
      const person = people[userId];
      if (!person) return element("span", t("audit.somebody"));
      const link = stamp("subjectLink", { name: labelOf(person) });
      link.onclick = () => act(() => openCard(person.userId));
      return link;
    }
    const rows = entries.map((entry) =>
      entryRow(entry, namesIn(people), entry.userId ? subject(entry.userId) : undefined),
    );
    return { rows, nextCursor };
  });
  byId("card").addEventListener("close", () => cardHasNews() && reload());
  return reload;
}

/** @type {(gym: Gym, reload: () => unknown) => void} */
function prepareInvitations(gym, reload) {
  byId("role").append(...options("role", gym.roles));
  byId("invite").onclick = () => {
    fillForm("invitationForm", { role: "member" });
    byId("invited").hidden = true;
    openForm("invitation");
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
  const nameOfGym = await gymNames();
  for (const each of posts) {
    const link = stamp("gym", { organization: nameOfGym(each.organizationId), role: t(`member.role.${each.role}`) });
    byId("gyms").append(point(link, { gym: each.organizationId }, each === post));
  }
  byId("gyms").hidden = posts.every((each) => each === post);
  byId("gymName").textContent = t("staff.title");
  if (!post) {
    byId("refusal").textContent = posts.length ? t("staff.notHere") : t("staff.notStaff");
    return;
  }

  const gym = new Gym(user.id, post);
  const asked = wanted.get("view");
  const view = gym.manages && (asked === "trail" || asked === "documents") ? asked : "members";
  point(byId("toMembers"), { gym: gym.id }, view === "members");
  point(byId("toDocuments"), { gym: gym.id, view: "documents" }, view === "documents");
  point(byId("toTrail"), { gym: gym.id, view: "trail" }, view === "trail");
  byId("toolbar").hidden = !gym.manages;
  byId(`${view}View`).hidden = false;
  const openPersonForm = preparePersonForm(gym);
  const openCard = prepareCard(gym, redrawRow, openPersonForm);
  const reloadHeading = prepareHeading(gym);
  const reloadList = { members: prepareMembers, documents: prepareDocuments, trail: prepareTrail }[view](gym, openCard);
  const reload = () => Promise.all([reloadHeading(), reloadList()]);
  prepareInvitations(gym, reload);
  byId("add").onclick = () =>
    openPersonForm("add", {}, async (profile, role) => {
      const { body, status } = await gym.add({ ...profile, role });
      dialog("person").close();
      setTimeout(reload, LIST_LAG_MS);
      await openCard(body.userId, status === 201 ? t("staff.add.done") : t("staff.add.known"));
    });
  byId("card").addEventListener("close", () => cardHasNews() && setTimeout(reloadHeading, LIST_LAG_MS));
  restoreDraft();
  await reload();
});
