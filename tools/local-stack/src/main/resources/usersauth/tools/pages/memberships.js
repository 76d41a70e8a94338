// A gym on the account page, the person's own or a child's, and what they can do about it.
import { gymOf, isStaff, write } from "./api.js";
import { readAgain } from "./fresh.js";
import { pathOf } from "./guardian.js";
import { act, confirmed, element, fill, isolated, stamp, t, tell } from "./page.js";
import { nameOf } from "./profile.js";

/** @typedef {import("./api.js").Schemas["NamedMembership"]} Membership */
/** @typedef {import("./guardian.js").Child} Child */

/** @type {(membership: Membership, child?: Child) => string} */
export const pathTo = ({ organizationId }, child) =>
  `${child ? pathOf(child) : "/users/me"}/memberships/${encodeURIComponent(organizationId)}`;

/**
 * Whether only a gym can explain why a membership is not active. The person's own choice needs no warning, nor does an
 * invitation, nor a gym that they are done with while they train elsewhere.
 * @param {Membership[]} memberships
 */
export function needsWarning(memberships) {
  const harmless = memberships.some(({ status }) => status === "active") ? ["active", "cancelled"] : [];
  return memberships.some(
    ({ status, needsAnswer, expired, endedByMember, invitationWithdrawn }) =>
      !(needsAnswer || expired || endedByMember || invitationWithdrawn || harmless.includes(status)),
  );
}

/** @type {(membership: Membership, child?: Child) => HTMLElement[]} */
export function actionsFor(membership, child) {
  const { organizationId, status, needsAnswer, expired, soleOwner } = membership;
  const names = { gym: isolated(gymOf(membership)), name: isolated(child ? nameOf(child) : "") };
  const words = child ? "children" : "account";

  /** @type {(method: string, query: string, outcome: string) => Promise<void>} */
  async function change(method, query, outcome) {
    await write(method, pathTo(membership, child) + query);
    await readAgain();
    tell(child ? "childNews" : "outcome", fill(t(`${words}.${outcome}`), names));
  }
  const accept = () => change("PUT", "", "accepted");
  // Without the query, declining what was accepted in another tab would end the membership.
  const decline = () => change("DELETE", "?only=invitation", "declined");
  async function leave() {
    const subject = child ? `${names.name}\n${names.gym}` : names.gym;
    if (await confirmed(`${words}.leaving`, subject, [t("account.paymentsGoOn")])) await change("DELETE", "", "left");
  }

  /** @type {(label: string, work: () => unknown, className?: string) => HTMLElement} */
  const button = (label, work, className = "") => element("button", label, { onclick: () => act(work), className });
  const staffPage = `staff?${new URLSearchParams({ gym: organizationId })}`;
  return [
    needsAnswer && button(t("account.accept"), accept, "primary accept"),
    needsAnswer && button(t("account.decline"), decline),
    expired && element("span", t("account.askAgain"), { className: "muted" }),
    isStaff(membership) && element("a", t("account.toStaff"), { href: staffPage }),
    soleOwner && element("span", t("account.lastOwner"), { className: "muted" }),
    status === "active" && !soleOwner && button(t("account.leave"), leave),
  ].filter((action) => action instanceof HTMLElement);
}

/** @param {Membership} membership */
export const standingOf = ({ expired, status }) =>
  expired ? { status: "expired", label: t("account.expired") } : { status, label: t(`member.status.${status}`) };

/** @param {Membership} membership */
export function membershipRow(membership) {
  const { status, label } = standingOf(membership);
  const row = stamp("membership", {
    organization: gymOf(membership),
    role: t(`member.role.${membership.role}`),
    status: label,
  });
  row.dataset.status = status;
  row.querySelector(".actions")?.append(...actionsFor(membership));
  return row;
}
