// The staff's routes for one gym, and what the caller's role there allows. The API enforces it; this only spares them
// controls that would be refused.
import { call, exchange, isStaff, myMemberships } from "./api.js";
import { keepFresh, reloadSaying } from "./fresh.js";
import { confirmed, t } from "./page.js";

/** @typedef {import("./api.js").Schemas} Schemas */
/** @typedef {Schemas["Member"]} Member */
/** @typedef {{ body: Schemas["MemberCard"], etag: string }} Card */

/** @type {Schemas["Role"][]} */
export const ROLES = ["owner", "admin", "coach", "member"];

/** @param {Record<string, string>} parameters */
const query = (parameters) => new URLSearchParams(Object.entries(parameters).filter(([, value]) => value));

/** @type {(kind: string, values: string[]) => HTMLOptionElement[]} */
export const options = (kind, values) => values.map((value) => new Option(t(`member.${kind}.${value}`), value));

/**
 * A status as staff tell it apart: a pending member may never have been invited, or no longer be.
 * @param {Member & { linkExpiresAt?: string }} member
 */
export function standingOf({ status, expired, invited, linkExpiresAt }) {
  if (expired) return { status: "expired", label: t("account.expired") };
  if (status !== "pending_invitation" || invited) return { status, label: t(`member.status.${status}`) };
  return { status, label: linkExpiresAt ? t("staff.standing.hasLink") : t("staff.standing.notInvited") };
}

/**
 * An owner can take the gym from whoever made them one.
 * @type {(role: string | undefined, subject: string) => Promise<boolean>}
 */
export const roleIsMeant = async (role, subject) => role !== "owner" || confirmed("staff.makingOwner", subject);

/**
 * The caller's active memberships as staff. Nearly every control depends on the role, so a new one reloads the page.
 * @param {string | null} gymId of the page's gym; without one, the first is taken
 */
export async function staffPosts(gymId) {
  const posts = (await myMemberships()).filter(isStaff);
  const post = gymId === null ? posts[0] : posts.find(({ organizationId }) => organizationId === gymId);
  if (post)
    keepFresh(async () => {
      const now = (await myMemberships()).find(({ organizationId }) => organizationId === post.organizationId);
      if (!now || !isStaff(now) || now.role !== post.role) reloadSaying("staff.roleChanged");
    });
  return { posts, post };
}

export class Gym {
  #path;

  /**
   * @param {string} callerId
   * @param {Schemas["Membership"]} membership
   */
  constructor(callerId, { organizationId, role }) {
    this.#path = `/organizations/${encodeURIComponent(organizationId)}`;
    this.id = organizationId;
    this.callerId = callerId;
    this.owns = role === "owner";
    this.manages = this.owns || role === "admin";
    /** Those that the caller may give, which are also those whose holders they may change. */
    this.roles = ROLES.filter((other) => this.manages && (this.owns || other !== "owner"));
  }

  /** @type {() => Promise<Schemas["Organization"]>} */
  details = () => call(this.#path);

  /** @type {(edit: { name?: string, locale?: string }) => Promise<Schemas["Organization"]>} */
  configure = (edit) => call(this.#path, { method: "PATCH", body: JSON.stringify(edit) });

  /** @type {(parameters: Record<string, string>) => Promise<{ members: Member[], nextCursor: string | null }>} */
  members = (parameters) => call(`${this.#path}/members?${query(parameters)}`);

  /**
   * The answer has another `userId` if a link or a merge has moved the place.
   * @type {(userId: string) => Promise<Card>}
   */
  card = (userId) => exchange(this.#member(userId));

  /** @type {(userId: string, etag: string, edit: object) => Promise<{ body: Member, etag: string }>} */
  change = (userId, etag, edit) =>
    exchange(this.#member(userId), {
      method: "PATCH",
      headers: { "if-match": etag },
      body: JSON.stringify(edit),
    });

  /** @type {(userId: string) => Promise<Member>} */
  detach = (userId) => call(`${this.#member(userId)}/detach`, { method: "POST" });

  /** @type {(person: Record<string, string | null>) => Promise<{ body: Member, etag: string, status: number }>} */
  add = (person) => exchange(`${this.#path}/members`, { method: "POST", body: JSON.stringify(person) });

  /**
   * With `ifNone`, a link that stands is left alone, and the answer has no `url`.
   * @type {(userId: string, options?: { ifNone?: boolean }) => Promise<{ url?: string, expiresAt: string }>}
   */
  link = (userId, options = {}) =>
    call(`${this.#member(userId)}/link`, { method: "POST", body: JSON.stringify(options) });

  /** @type {(email: string, role: string) => Promise<void>} */
  invite = (email, role) =>
    call(`${this.#path}/invitations`, { method: "POST", body: JSON.stringify({ email, role }) });

  /** @type {(parameters: Record<string, string>) => Promise<import("./trail.js").TrailPage>} */
  trail = (parameters) => call(`${this.#path}/audit?${query(parameters)}`);

  /** @type {() => Promise<Schemas["GymDocument"][]>} */
  documents = async () => (await call(`${this.#path}/documents`)).documents;

  /** @type {(type: string, draft: Schemas["GymDocumentDraft"]) => Promise<Schemas["GymDocument"]>} */
  publish = (type, draft) => call(`${this.#path}/documents/${type}`, { method: "PUT", body: JSON.stringify(draft) });

  /** @type {(type: string) => Promise<void>} */
  deleteDocument = (type) => call(`${this.#path}/documents/${type}`, { method: "DELETE" });

  /** @type {(userId: string, type: string, signed: { version: number, locale: string }) => Promise<Member>} */
  noteSignature = (userId, type, signed) =>
    call(`${this.#member(userId)}/consents/${type}`, { method: "PUT", body: JSON.stringify(signed) });

  /** @type {(userId: string, type: string) => Promise<Member>} */
  noteWithdrawal = (userId, type) => call(`${this.#member(userId)}/consents/${type}`, { method: "DELETE" });

  /** @type {(userId: string, cursor: string) => Promise<{ consents: Schemas["ConsentEvidence"][], nextCursor: string | null }>} */
  evidence = (userId, cursor) => call(`${this.#member(userId)}/consents?${query({ cursor })}`);

  /** @param {string} userId */
  #member = (userId) => `${this.#path}/members/${encodeURIComponent(userId)}`;
}
