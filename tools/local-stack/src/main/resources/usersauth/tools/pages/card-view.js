// What a member's card shows, and which controls it offers.
import { OWN_ACCOUNT_FROM, ageOf } from "./guardian.js";
import { standingOf } from "./gym.js";
import { byId, field, stamp, t } from "./page.js";
import { labelOf, nameOf, showProfile } from "./profile.js";

/** @typedef {import("./gym.js").Card["body"]} Member */

/** @param {NonNullable<Member["guardians"]>[number]} guardian */
function guardianRow(guardian) {
  const { phone } = guardian;
  const row = stamp("guardian", { name: labelOf(guardian), phone: phone ?? "—" });
  if (phone) row.querySelector("a")?.setAttribute("href", `tel:${phone}`);
  return row;
}

/**
 * Whether a detach would only take a mistyped address off, since nobody has used it.
 * @param {Member} member
 */
export const waitsUnderAddress = ({ status, email, can }) =>
  status === "pending_invitation" && Boolean(email) && can.includes("detach");

/**
 * @param {import("./gym.js").Gym} gym
 * @param {Member} member
 * @param {{ lastOwner: boolean, deleted: boolean }} facts that the card itself does not have
 */
export function drawCard(gym, member, { lastOwner, deleted }) {
  const { role, status, can } = member;
  const pending = status === "pending_invitation";
  const allowed = gym.roles.includes(role);
  byId("cardName").textContent = byId("cardName").title = labelOf(member);
  byId("cardRole").textContent = t(`member.role.${role}`);
  byId("cardStatus").textContent = standingOf(member).label;
  byId("cardStanding").dataset.status = standingOf(member).status;
  byId("guardians").hidden = !member.guardians?.length;
  byId("guardianList").replaceChildren(...(member.guardians ?? []).map(guardianRow));
  showProfile("cardProfile", member, { blanks: false });
  byId("closed").hidden = Boolean(nameOf(member)) || !(pending || status === "cancelled");
  byId("ownersOnly").hidden = !gym.manages || allowed;
  byId("lastOwner").hidden = !lastOwner;
  // Somebody who had an account and deleted it must not come back from what this card last showed.
  byId("inviteAgain").hidden = deleted ? Boolean(member.email || member.guardians) : !can.includes("invite");
  byId("inviteAgain").textContent = deleted ? t("staff.card.addAgain") : t("staff.card.inviteAgain");
  byId("controls").hidden = !allowed || lastOwner || status === "cancelled";
  byId("roleControls").hidden = Boolean(member.guardians) || ageOf(member.birthDate ?? "") < OWN_ACCOUNT_FROM;
  byId("editProfile").hidden = !can.includes("edit");
  byId("joinLink").hidden = !can.includes("link");
  byId("wrongPerson").hidden = !can.includes("detach");
  byId("detach").textContent = waitsUnderAddress(member) ? t("staff.card.wrongAddress") : t("staff.card.detach");
  field("newRole").value = role;
  // Suspending would open the profile of somebody who has yet to answer, so it is for those who have no account.
  byId("suspend").hidden = !(
    status === "active" ||
    (pending && can.includes("link") && (!member.email || waitsUnderAddress(member)))
  );
  byId("lift").hidden = status !== "suspended";
  byId("cancel").textContent =
    pending && !member.invited ? t("staff.card.remove") : pending ? t("staff.card.withdraw") : t("staff.card.cancel");
  for (const folded of [byId("evidence"), byId("history")]) {
    folded.hidden = !gym.manages || deleted;
    if (deleted) folded.removeAttribute("open");
  }
}
