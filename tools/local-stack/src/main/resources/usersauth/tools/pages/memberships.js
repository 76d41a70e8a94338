// A person's gyms on their account page, and what they can do about each.
import { isRefusal, isStaff, me, write } from "./api.js";
import { act, byId, confirmed, element, fill, isolated, stamp, t } from "./page.js";

/** @typedef {import("./api.js").Schemas["Membership"]} Membership */

/** @param {Membership} membership */
const isOpenInvitation = ({ needsAnswer, expired }) => Boolean(needsAnswer && !expired);

/**
 * Whether only a gym can explain why a membership is not active. The person's own choice needs no warning, and nor does
 * a gym that they are done with while they train elsewhere.
 * @param {Membership[]} memberships
 */
function needsWarning(memberships) {
  const harmless = memberships.some(({ status }) => status === "active") ? ["active", "cancelled"] : [];
  return memberships.some(
    ({ status, needsAnswer, expired, endedByMember }) =>
      !(needsAnswer || expired || endedByMember || harmless.includes(status)),
  );
}

/**
 * Returns the function that shows them.
 * @param {(organizationId: string) => string} nameOfGym
 * @param {(user: { memberships: Membership[] }) => unknown} onShown
 */
export function prepareMemberships(nameOfGym, onShown) {
  /** @type {(gym: string, request: { method: string, query?: string }, outcome: string) => Promise<void>} */
  async function change(gym, { method, query = "" }, outcome) {
    const tell = (/** @type {string} */ id, /** @type {string} */ text) => {
      byId(id).textContent = fill(text, { gym: isolated(nameOfGym(gym)) });
      // The button that was pressed is gone.
      byId(id).focus();
    };
    byId("outcome").textContent = byId("outdated").textContent = "";
    try {
      // From the write's answer: the browser's copy of GET /users/me still has the old membership.
      show(await write(method, `/users/me/memberships/${encodeURIComponent(gym)}${query}`));
      tell("outcome", outcome);
    } catch (error) {
      if (!isRefusal(error, "invalid_transition", "membership_not_found")) throw error;
      show(await me());
      tell("outdated", t("account.outdated"));
    }
  }

  /** @param {Membership} membership */
  function actionsFor(membership) {
    const { organizationId: gym, status } = membership;
    /** @type {(label: string, work: () => unknown, className?: string) => HTMLElement} */
    const button = (label, work, className = "") => element("button", label, { onclick: () => act(work), className });
    const accept = () => change(gym, { method: "PUT" }, t("account.accepted"));
    // Without the query, declining what was accepted in another tab would end the membership.
    const decline = () => change(gym, { method: "DELETE", query: "?only=invitation" }, t("account.declined"));
    const leave = async () =>
      (await confirmed("account.leaving", nameOfGym(gym))) && change(gym, { method: "DELETE" }, t("account.left"));
    return [
      isOpenInvitation(membership) && button(t("account.accept"), accept, "primary"),
      isOpenInvitation(membership) && button(t("account.decline"), decline),
      membership.expired && element("span", t("account.askAgain"), { className: "muted" }),
      isStaff(membership) && element("a", t("account.toStaff"), { href: `staff?${new URLSearchParams({ gym })}` }),
      status === "active" && button(t("account.leave"), leave),
    ].filter((action) => action instanceof HTMLElement);
  }

  /** @param {Membership} membership */
  function rowFor(membership) {
    const row = stamp("membership", {
      organization: nameOfGym(membership.organizationId),
      role: t(`member.role.${membership.role}`),
      status: membership.expired ? t("account.expired") : t(`member.status.${membership.status}`),
    });
    row.dataset.status = membership.expired ? "expired" : membership.status;
    row.querySelector(".actions")?.append(...actionsFor(membership));
    return row;
  }

  /** @param {{ memberships: Membership[] }} user */
  function show({ memberships }) {
    byId("none").hidden = memberships.length > 0;
    byId("invited").hidden = !memberships.some(isOpenInvitation);
    byId("inactive").hidden = !needsWarning(memberships);
    byId("memberships").replaceChildren(...memberships.map(rowFor));
    onShown({ memberships });
  }

  return show;
}
