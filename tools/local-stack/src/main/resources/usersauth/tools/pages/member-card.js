import { holdsPlace, isRefusal } from "./api.js";
import { prepareCardDocuments } from "./card-documents.js";
import { labelOf, namesIn, options } from "./gym.js";
import { prepareLink } from "./join-link.js";
import { act, byId, confirmed, dialog, stamp, t } from "./page.js";
import { pager } from "./pager.js";
import { accountOf, nameOf, showProfile } from "./profile.js";
import { entryRow, whileUnfolded } from "./trail.js";

/** @typedef {import("./gym.js").Card} Card */
/** @typedef {import("./gym.js").Gym} Gym */
/** @typedef {import("./gym.js").Member} Member */

const newRole = /** @type {HTMLSelectElement} */ (byId("newRole"));

function clearNotices() {
  for (const notice of byId("card").querySelectorAll(".notice")) notice.textContent = "";
}

/** @type {(id: string, text: string) => void} */
function tell(id, text) {
  byId(id).textContent = text;
  // The button that was pressed may be gone.
  byId(id).focus();
}

/** @param {NonNullable<Card["body"]["guardians"]>[number]} guardian */
function guardianRow(guardian) {
  const { phone } = guardian;
  const row = stamp("guardian", { name: labelOf(guardian), phone: phone ?? "—" });
  if (phone) row.querySelector("a")?.setAttribute("href", `tel:${phone}`);
  return row;
}

/** @type {(gym: Gym, member: Card["body"]) => void} */
function draw(gym, member) {
  const { role, status, can } = member;
  const pending = status === "pending_invitation";
  const allowed = gym.roles.includes(role);
  byId("cardName").textContent = labelOf(member);
  byId("cardRole").textContent = t(`member.role.${role}`);
  byId("cardStatus").textContent = t(`member.status.${status}`);
  byId("cardStanding").dataset.status = status;
  byId("guardians").hidden = !member.guardians?.length;
  byId("guardianList").replaceChildren(...(member.guardians ?? []).map(guardianRow));
  showProfile("cardProfile", member, { blanks: false });
  byId("closed").hidden = Boolean(nameOf(member)) || !(pending || status === "cancelled");
  byId("ownersOnly").hidden = !gym.manages || allowed;
  byId("inviteAgain").hidden =
    !allowed || status !== "cancelled" || !(member.email || (member.firstName && member.phone));
  byId("controls").hidden = !allowed || status === "cancelled";
  byId("editProfile").hidden = !can.includes("edit");
  byId("joinLink").hidden = !can.includes("link");
  byId("wrongPerson").hidden = !can.includes("detach");
  newRole.value = role;
  // Suspending would open the profile of somebody who has yet to answer, so it is for those who have no account.
  byId("suspend").hidden = !(status === "active" || (pending && can.includes("link")));
  byId("lift").hidden = status !== "suspended";
  byId("cancel").textContent = pending ? t("staff.card.withdraw") : t("staff.card.cancel");
}

/**
 * Returns the function that opens a member's card, with a notice if one is given. Call it inside `act`, so that no other
 * card opens while an action on this one is under way.
 * @param {Gym} gym
 * @param {(member: Member, formerId: string) => void} onNews gets each fresher copy of a member, and the id that it replaces
 * @param {ReturnType<typeof import("./person-form.js").preparePersonForm>} openPersonForm
 */
export function prepareCard(gym, onNews, openPersonForm) {
  /** @type {Card} */
  let shown;
  const showLink = prepareLink(gym, onCard);
  const showDocuments = prepareCardDocuments(gym, onCard, async () => {
    // The answer's tag would vouch for a profile that the answer does not show.
    await readAgain();
    tell("news", t("staff.card.saved"));
  });

  const refreshHistory = whileUnfolded(
    "history",
    pager("memberTrail", t("audit.empty"), async (cursor) => {
      const { entries, people, nextCursor } = await gym.trail({ userId: shown.body.userId, cursor });
      return { rows: entries.map((entry) => entryRow(entry, namesIn(people))), nextCursor };
    }),
  );

  /** @param {Card} card */
  function show(card, formerId = shown.body.userId) {
    shown = card;
    onNews(card.body, formerId);
    draw(gym, card.body);
    showLink(card.body);
    showDocuments(card.body);
    refreshHistory();
  }

  const readAgain = async (userId = shown.body.userId) => show(await gym.card(userId));

  /**
   * If the work is refused because the member has changed, shows them as they are now. It never repeats the work.
   * @param {() => Promise<unknown>} work
   */
  async function unlessStale(work) {
    clearNotices();
    try {
      await work();
    } catch (error) {
      newRole.value = shown.body.role;
      if (!isRefusal(error, "precondition_failed", "invalid_transition", "forbidden", "user_not_found")) throw error;
      const before = JSON.stringify(shown);
      await readAgain();
      if (JSON.stringify(shown) === before) throw error;
      dialog("person").close();
      tell("stale", t("staff.card.stale"));
    }
  }

  /** @param {() => Promise<unknown>} work */
  function onCard(work) {
    return act(() => unlessStale(work));
  }

  /** @param {Partial<Member>} edit */
  async function change(edit) {
    const { body: before, etag } = shown;
    const self = before.userId === gym.callerId;
    const ending = before.email || holdsPlace(before) ? "staff.cancelling" : "staff.removing";
    const question = self ? "staff.changingSelf" : edit.status === "cancelled" && ending;
    if (edit.role === before.role) return;
    if (question && !(await confirmed(question, labelOf(before)))) return draw(gym, before);
    const answer = await gym.change(before.userId, etag, edit);
    if (self) return location.reload();
    // The answer has no profile and no `can`. Both last while the place is held, and each reading goes into the trail.
    if (holdsPlace(before) && holdsPlace(answer.body)) {
      show({ body: { ...before, ...answer.body }, etag: answer.etag });
    } else {
      await readAgain().catch((error) => {
        // Cancelling deletes somebody who has no address.
        if (!isRefusal(error, "user_not_found")) throw error;
        show({ body: { ...before, ...answer.body, can: [] }, etag: answer.etag });
      });
    }
    tell("saved", t("staff.card.saved"));
  }

  /** @param {Record<string, string>} changes */
  async function correct(changes) {
    if (!Object.keys(changes).length) return dialog("person").close();
    await gym.change(shown.body.userId, shown.etag, changes);
    // The answer has no profile, and the API may have rewritten a phone.
    await readAgain();
    dialog("person").close();
    tell("news", t("staff.card.saved"));
  }

  async function detach() {
    const { body } = shown;
    const self = body.userId === gym.callerId;
    if (!(await confirmed("staff.detaching", accountOf(body), self ? [t("staff.changingSelf.warning")] : []))) return;
    const { userId } = await gym.detach(body.userId);
    if (self) return location.reload();
    await readAgain(userId);
    tell("news", t("staff.card.detached"));
  }

  /** Always as a member: one click should not give an old role back. */
  async function inviteAgain() {
    const { email, firstName, lastName, phone } = shown.body;
    if (email) await gym.invite(email, "member");
    const added = email ? undefined : await gym.add({ firstName, lastName, phone });
    await readAgain(added?.body.userId);
    tell("news", t("staff.card.invitedAgain"));
  }

  newRole.append(...options("role", gym.roles));
  byId("history").hidden = !gym.manages;
  byId("changeRole").onclick = () => onCard(() => change({ role: /** @type {Member["role"]} */ (newRole.value) }));
  byId("editProfile").onclick = () => {
    clearNotices();
    openPersonForm("edit", shown.body, (changes) => unlessStale(() => correct(changes)));
  };
  byId("suspend").onclick = () => onCard(() => change({ status: "suspended" }));
  byId("lift").onclick = () => onCard(() => change({ status: "active" }));
  byId("cancel").onclick = () => onCard(() => change({ status: "cancelled" }));
  byId("detach").onclick = () => onCard(detach);
  byId("inviteAgain").onclick = () => onCard(inviteAgain);

  return async (/** @type {string} */ userId, news = "") => {
    const card = await gym.card(userId);
    clearNotices();
    for (const folded of ["evidence", "history"]) byId(folded).removeAttribute("open");
    show(card, userId);
    byId("news").textContent = news;
    dialog("card").showModal();
  };
}
