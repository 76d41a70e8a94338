import { ApiError } from "./api.js";
import { labelOf, options } from "./gym.js";
import { prepareLink } from "./join-link.js";
import { act, attempt, byId, confirmed, dialog, t } from "./page.js";
import { pager } from "./pager.js";
import { nameOf, showProfile } from "./profile.js";
import { entryRow, whileUnfolded } from "./trail.js";

/** @typedef {import("./gym.js").Gym} Gym */
/** @typedef {import("./gym.js").Member} Member */

const newRole = /** @type {HTMLSelectElement} */ (byId("newRole"));

function clearNotices() {
  for (const notice of byId("card").querySelectorAll(".notice")) notice.textContent = "";
}

/** @type {(gym: Gym, member: Member) => void} */
function draw(gym, member) {
  const { role, status } = member;
  const pending = status === "pending_invitation";
  const allowed = gym.roles.includes(role);
  byId("cardName").textContent = labelOf(member);
  byId("cardRole").textContent = t(`member.role.${role}`);
  byId("cardStatus").textContent = t(`member.status.${status}`);
  byId("cardStanding").dataset.status = status;
  showProfile("cardProfile", member, { blanks: false });
  byId("closed").hidden = Boolean(nameOf(member)) || !(pending || status === "cancelled");
  byId("ownersOnly").hidden = !gym.manages || allowed;
  byId("cancelled").hidden = !allowed || status !== "cancelled";
  byId("controls").hidden = !allowed || status === "cancelled";
  // The card does not say who has signed up, so the API may still refuse these two.
  byId("editProfile").hidden = !allowed || !(pending || (status === "suspended" && !member.email));
  byId("joinLink").hidden = !allowed || !pending;
  newRole.value = role;
  // An invitation can be suspended only where the gym sees the profile already.
  byId("suspend").hidden = !(status === "active" || (pending && nameOf(member)));
  byId("lift").hidden = status !== "suspended";
  byId("cancel").textContent = pending ? t("staff.card.withdraw") : t("staff.card.cancel");
}

/**
 * Returns the function that opens a member's card, with a notice if one is given.
 * @param {Gym} gym
 * @param {(member: Member) => void} onNews gets each fresher copy of a member
 * @param {ReturnType<typeof import("./person-form.js").preparePersonForm>} openPersonForm
 */
export function prepareCard(gym, onNews, openPersonForm) {
  /** @type {{ body: Member, etag: string }} */
  let shown;
  const showLink = prepareLink(gym);

  const refreshHistory = whileUnfolded(
    "history",
    pager("memberTrail", t("audit.empty"), async (cursor) => {
      const { entries, nextCursor } = await gym.trail({ userId: shown.body.userId, cursor });
      return { rows: entries.map((entry) => entryRow(entry, gym.nameOf)), nextCursor };
    }),
  );

  /** @param {typeof shown} answer */
  function show(answer) {
    onNews(answer.body);
    // The card may have been closed meanwhile, and another member's opened.
    if (answer.body.userId !== shown.body.userId) return;
    shown = answer;
    draw(gym, shown.body);
    showLink(shown.body);
    refreshHistory();
  }

  /** @type {(before: typeof shown, edit: Partial<Member>) => Promise<void>} */
  async function save({ body: before, etag }, edit) {
    try {
      const answer = await gym.change(before.userId, etag, edit);
      if (before.userId === gym.callerId) return location.reload();
      // The answer has no profile. The one on show stays, unless the change has closed it.
      const closed = answer.body.status !== "active" && answer.body.status !== "suspended" && !nameOf(answer.body);
      show({ body: closed ? answer.body : { ...before, ...answer.body }, etag: answer.etag });
      tell(before, "saved", t("staff.card.saved"));
    } catch (error) {
      newRole.value = shown.body.role;
      if (!(error instanceof ApiError && error.answer.code === "precondition_failed")) throw error;
      show(await gym.card(before.userId));
      tell(before, "stale", t("staff.card.stale"));
    }
  }

  /** @type {(before: typeof shown, changes: Record<string, string>) => Promise<void>} */
  async function correct({ body: before, etag }, changes) {
    if (!Object.keys(changes).length) return dialog("person").close();
    let [notice, text] = ["news", t("staff.card.saved")];
    try {
      await gym.change(before.userId, etag, changes);
    } catch (error) {
      const code = error instanceof ApiError && error.answer.code;
      if (code !== "precondition_failed" && code !== "forbidden") throw error;
      [notice, text] = ["stale", code === "forbidden" ? t("staff.edit.refused") : t("staff.card.stale")];
    }
    // The answer has no profile, and the API may have rewritten a phone.
    show(await gym.card(before.userId));
    dialog("person").close();
    tell(before, notice, text);
  }

  /** @type {(member: Member, id: string, text: string) => void} */
  function tell({ userId }, id, text) {
    if (userId !== shown.body.userId) return;
    byId(id).textContent = text;
    // The button that was pressed may be gone.
    byId(id).focus();
  }

  /** @param {Partial<Member>} edit */
  const change = (edit) =>
    act(async () => {
      const before = shown;
      const self = before.body.userId === gym.callerId;
      const ending = before.body.email ? "staff.cancelling" : "staff.removing";
      const question = self ? "staff.changingSelf" : edit.status === "cancelled" && ending;
      if (edit.role === before.body.role) return;
      if (question && !(await confirmed(question, labelOf(before.body)))) return draw(gym, before.body);
      clearNotices();
      await save(before, edit);
    });

  newRole.append(...options("role", gym.roles));
  byId("history").hidden = !gym.manages;
  byId("changeRole").onclick = () => change({ role: /** @type {Member["role"]} */ (newRole.value) });
  byId("editProfile").onclick = () => {
    const before = shown;
    clearNotices();
    openPersonForm("edit", before.body, (changes) => correct(before, changes));
  };
  byId("suspend").onclick = () => change({ status: "suspended" });
  byId("lift").onclick = () => change({ status: "active" });
  byId("cancel").onclick = () => change({ status: "cancelled" });

  return (/** @type {string} */ userId, news = "") =>
    attempt(async () => {
      shown = await gym.card(userId);
      clearNotices();
      byId("history").removeAttribute("open");
      show(shown);
      byId("news").textContent = news;
      dialog("card").showModal();
    });
}
