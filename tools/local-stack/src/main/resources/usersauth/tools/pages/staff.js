import { gymOf, me } from "./api.js";
import { restoreDraft } from "./draft.js";
import { fillForm, onSubmit, openForm } from "./form.js";
import { keepFresh } from "./fresh.js";
import { prepareDocuments } from "./gym-documents.js";
import { prepareFiles } from "./gym-files.js";
import { prepareHeading } from "./gym-heading.js";
import { prepareTrail } from "./gym-trail.js";
import { Gym, options, roleIsMeant, staffPosts } from "./gym.js";
import { prepareCard } from "./member-card.js";
import { offerDocumentFilter, prepareMembers, redrawRow } from "./member-list.js";
import { byId, dialog, stamp, start, t } from "./page.js";
import { preparePersonForm } from "./person-form.js";

const VIEWS = { members: prepareMembers, documents: prepareDocuments, files: prepareFiles, trail: prepareTrail };

/** @type {(gym: Gym, onInvited: () => unknown) => void} */
function prepareInvitations(gym, onInvited) {
  byId("role").append(...options("role", gym.roles));
  byId("invite").onclick = () => {
    fillForm("invitationForm", { role: "member" });
    byId("invited").hidden = true;
    openForm("invitation");
  };
  onSubmit("invitationForm", async ({ email, role }) => {
    if (!(await roleIsMeant(role, email))) return;
    // The answer does not say whom it concerns, so there is no row to add: it has to come from the list.
    await gym.invite(email, role).finally(onInvited);
    dialog("invitation").close();
    byId("invitedAddress").textContent = email.trim();
    byId("invited").hidden = false;
  });
}

/** @type {(link: HTMLElement, parameters: Record<string, string>, current: boolean) => HTMLElement} */
function point(link, parameters, current) {
  link.setAttribute("href", `?${new URLSearchParams(parameters)}`);
  if (current) link.setAttribute("aria-current", "page");
  return link;
}

await start("staff.title", async () => {
  const user = await me();
  if (user.pendingLegalConsents) return "accept-terms";
  const wanted = new URLSearchParams(location.search);
  const { posts, post } = await staffPosts(wanted.get("gym"));
  for (const each of posts) {
    const link = stamp("gym", { organization: gymOf(each), role: t(`member.role.${each.role}`) });
    byId("gyms").append(point(link, { gym: each.organizationId }, each === post));
  }
  byId("gyms").hidden = posts.every((each) => each === post);
  byId("gymName").textContent = t("staff.title");
  if (!post) {
    byId("refusal").textContent = posts.length ? t("staff.notHere") : t("staff.notStaff");
    return;
  }

  const gym = new Gym(user.id, post);
  const asked = wanted.get("view") ?? "";
  const view = /** @type {keyof VIEWS} */ (gym.manages && Object.hasOwn(VIEWS, asked) ? asked : "members");
  point(byId("toMembers"), { gym: gym.id }, view === "members");
  point(byId("toDocuments"), { gym: gym.id, view: "documents" }, view === "documents");
  point(byId("toTrail"), { gym: gym.id, view: "trail" }, view === "trail");
  point(byId("toFiles"), { gym: gym.id, view: "files" }, view === "files");
  byId("toPaste").setAttribute("href", `paste?${new URLSearchParams({ gym: gym.id })}`);
  byId("toolbar").hidden = !gym.manages;
  byId(`${view}View`).hidden = false;
  const openPersonForm = preparePersonForm(gym);
  const heading = prepareHeading(gym);
  const openCard = prepareCard(gym, openPersonForm, (member, formerId) => {
    redrawRow(member, formerId);
    // Also when it is only opened: the person may have signed up since the counts were read.
    heading.follow();
  });
  const reloadList = VIEWS[view](gym, openCard);
  keepFresh(reloadList);
  if (view === "trail") byId("card").addEventListener("close", reloadList);

  function awaitNewcomer() {
    reloadList();
    heading.follow(reloadList);
  }
  prepareInvitations(gym, awaitNewcomer);
  byId("add").onclick = () =>
    openPersonForm("add", {}, async (profile, role) => {
      if (!(await roleIsMeant(role, profile.firstName))) return;
      const { body, status } = await gym.add({ ...profile, role }).finally(awaitNewcomer);
      dialog("person").close();
      await openCard(body.userId, status === 201 ? t("staff.add.done") : t("staff.add.known"));
    });
  await Promise.all([heading.reload(), view === "members" && offerDocumentFilter(gym)]);
  restoreDraft();
  await reloadList();
  // Somebody who comes from pasting a list is ahead of the worker.
  heading.follow();
});
