// A member's card on the staff page, and the changes that are made on it.
import { holdsPlace, isRefusal } from "./api.js";
import { prepareCardDocuments } from "./card-documents.js";
import { drawCard, waitsUnderAddress } from "./card-view.js";
import { keepFresh } from "./fresh.js";
import { trailRows } from "./gym-trail.js";
import { options, roleIsMeant } from "./gym.js";
import { prepareLink } from "./join-link.js";
import { act, byId, confirmed, dialog, field, fill, t, tell } from "./page.js";
import { pager } from "./pager.js";
import { accountOf, labelOf, namesOf } from "./profile.js";
import { hasSigned, saveSignatures, signaturesOf } from "./signatures.js";
import { whileUnfolded } from "./trail.js";

/** @typedef {import("./gym.js").Card} Card */
/** @typedef {import("./gym.js").Member} Member */

const OF_RECORD = /** @type {const} */ ([
  "firstName",
  "lastName",
  "phone",
  "birthDate",
  "gender",
  "contactEmail",
  "emergencyContactName",
  "emergencyContactPhone",
  "emergencyContactRelationship",
]);

/**
 * Cancelling deletes somebody whom the gym alone knows: no address, no account, no guardian. Only such a person can
 * get a link while pending, or have their record edited while suspended.
 * @param {Card["body"]} member
 */
const isWalkIn = ({ email, status, can }) => !email && can.includes(status === "pending_invitation" ? "link" : "edit");

/**
 * Returns the function that opens a member's card, with a notice if one is given. Call it inside `act`, so that no other
 * card opens while an action on this one is under way.
 * @param {import("./gym.js").Gym} gym
 * @param {ReturnType<typeof import("./person-form.js").preparePersonForm>} openPersonForm
 * @param {typeof import("./member-list.js").redrawRow} onNews gets each fresher copy of a member
 */
export function prepareCard(gym, openPersonForm, onNews) {
  /** @type {Card} */
  let shown;
  let facts = { lastOwner: false, deleted: false };
  const showLink = prepareLink(gym, (linkExpiresAt) => show({ ...shown, body: { ...shown.body, linkExpiresAt } }));
  const showDocuments = prepareCardDocuments(gym, async () => {
    // The answer's tag would vouch for a profile that the answer does not show.
    await read();
    tell("news", t("staff.card.saved"));
  });
  const refreshHistory = whileUnfolded(
    "history",
    pager("memberTrail", t("audit.empty"), (cursor) => trailRows(gym, { userId: shown.body.userId, cursor })),
  );

  /** @param {Card} card */
  function show(card, formerId = shown.body.userId) {
    shown = card;
    onNews(facts.deleted ? undefined : card.body, formerId);
    drawCard(gym, card.body, facts);
    showLink(card.body);
    showDocuments(card.body);
    refreshHistory();
  }

  async function read(userId = shown.body.userId, formerId = shown.body.userId) {
    const card = await gym.card(userId);
    // An active owner's card can be changed by an owner alone, so the last one is the caller.
    const lastOwner = gym.owns && card.body.userId === gym.callerId && (await gym.details()).owners.length === 1;
    facts = { lastOwner, deleted: false };
    show(card, formerId);
  }

  /** Also for a member who may have been deleted, whose card stays so that they can be added again. */
  async function readIfThere() {
    try {
      await read();
    } catch (error) {
      if (!isRefusal(error, "user_not_found")) throw error;
      facts = { lastOwner: false, deleted: true };
      show({ body: { ...shown.body, status: "cancelled", can: [] }, etag: "" });
    }
  }

  keepFresh(async () => {
    if (!dialog("card").open) return;
    const { etag } = shown;
    await readIfThere();
    // Saving the form again would overwrite a change that it covers.
    if (shown.etag !== etag) dialog("person").close();
  });

  const saveCopy = async () => saveSignatures(await signaturesOf(gym, shown.body));

  /**
   * Asks a question that may end in a deletion, and first offers a copy of what the member has signed.
   * @type {(question: string, subject: string, cautions: string[], deletes: boolean) => Promise<boolean>}
   */
  async function askWithCopy(question, subject, cautions, deletes) {
    if (!(await hasSigned(gym, shown.body.userId))) return confirmed(question, subject, cautions);
    const fate = deletes ? t("staff.signaturesGo") : t("staff.signaturesMayGo");
    return confirmed(question, subject, [...cautions, fate], { label: t("files.signatures.save"), work: saveCopy });
  }

  /** @type {(member: Card["body"], edit: Partial<Member>) => Promise<boolean>} */
  async function isMeant(member, { role, status }) {
    if (member.userId === gym.callerId) return confirmed("staff.changingSelf", labelOf(member));
    const deletes = isWalkIn(member);
    if (status === "cancelled")
      return askWithCopy(deletes ? "staff.removing" : "staff.cancelling", labelOf(member), [], deletes);
    return roleIsMeant(role, labelOf(member));
  }

  /** @param {Partial<Member>} edit */
  async function change(edit) {
    const { body: before, etag } = shown;
    if (edit.role === before.role) return;
    if (!(await isMeant(before, edit))) return drawCard(gym, before, facts);
    const answer = await gym.change(before.userId, etag, edit);
    if (before.userId === gym.callerId) return location.reload();
    // The answer has no profile and no `can`. Both last while the member is active or suspended, and each reading goes
    // into the trail.
    if (holdsPlace(before) && holdsPlace(answer.body)) show({ body: { ...before, ...answer.body }, etag: answer.etag });
    else await readIfThere();
    tell("saved", facts.deleted ? t("staff.card.removed") : t("staff.card.saved"));
  }

  /** @param {Record<string, string>} changes */
  async function correct(changes) {
    if (!Object.keys(changes).length) return dialog("person").close();
    await gym.change(shown.body.userId, shown.etag, changes);
    // The answer has no profile, and the API may have rewritten a phone.
    await read();
    dialog("person").close();
    tell("news", t("staff.card.saved"));
  }

  async function detach() {
    const { body } = shown;
    const self = body.userId === gym.callerId;
    const cautions = self ? [t("staff.changingSelf.warning")] : [];
    if (body.guardians) cautions.push(fill(t("staff.detachingChild.guardians"), { names: namesOf(body.guardians) }));
    const freeing = waitsUnderAddress(body);
    const agreed = body.guardians
      ? askWithCopy("staff.detachingChild", accountOf(body), cautions, false)
      : confirmed(freeing ? "staff.freeing" : "staff.detaching", accountOf(body), cautions);
    if (!(await agreed)) return;
    const { userId } = await gym.detach(body.userId);
    if (self) return location.reload();
    await read(userId);
    tell("news", freeing ? t("staff.card.freed") : t("staff.card.detached"));
  }

  /** Always as a member: one click should not give an old role back. */
  async function inviteAgain() {
    await gym.change(shown.body.userId, shown.etag, { status: "pending_invitation", role: "member" });
    await read();
    tell("news", t("staff.card.invitedAgain"));
  }

  async function addAgain() {
    const person = Object.fromEntries(OF_RECORD.map((name) => [name, shown.body[name] ?? null]));
    await read((await gym.add(person)).body.userId);
    tell("news", t("staff.add.done"));
  }

  byId("newRole").append(...options("role", gym.roles));
  byId("changeRole").onclick = () =>
    act(() => change({ role: /** @type {Member["role"]} */ (field("newRole").value) }));
  byId("editProfile").onclick = () => act(() => openPersonForm("edit", shown.body, correct));
  byId("suspend").onclick = () => act(() => change({ status: "suspended" }));
  byId("lift").onclick = () => act(() => change({ status: "active" }));
  byId("cancel").onclick = () => act(() => change({ status: "cancelled" }));
  byId("detach").onclick = () => act(detach);
  byId("inviteAgain").onclick = () => act(facts.deleted ? addAgain : inviteAgain);
  byId("saveSignatures").onclick = () => act(saveCopy);

  return async (/** @type {string} */ userId, news = "") => {
    for (const notice of byId("card").querySelectorAll(".notice")) notice.textContent = "";
    for (const folded of ["evidence", "history"]) byId(folded).removeAttribute("open");
    await read(userId, userId);
    dialog("card").showModal();
    if (news) tell("news", news);
  };
}
