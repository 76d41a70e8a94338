// The staff's routes for one gym, and what the caller's role there allows. The API enforces it; this only spares them
// controls that would be refused.
import { call, distrustCachedUser, exchange } from "./api.js";
import { t } from "./page.js";
import { nameOf } from "./profile.js";

/** @typedef {import("./api.js").Schemas} Schemas */
/** @typedef {Schemas["Member"]} Member */

/** @type {Schemas["Role"][]} */
export const ROLES = ["owner", "admin", "coach", "member"];
const MAX_PAGES_FOR_NAMES = 5;

/** @param {Record<string, string>} parameters */
const query = (parameters) => new URLSearchParams(Object.entries(parameters).filter(([, value]) => value));

/** @param {Member} member */
export const labelOf = (member) => nameOf(member) || member.email || t("staff.unnamed");

/** @type {(kind: string, values: string[]) => HTMLOptionElement[]} */
export const options = (kind, values) => values.map((value) => new Option(t(`member.${kind}.${value}`), value));

export class Gym {
  /** @type {Map<string, string>} */
  #names = new Map();
  #roll = { cursor: /** @type {string | null} */ (""), pages: 0 };
  #path;

  /**
   * @param {string} callerId
   * @param {Schemas["Membership"]} membership
   */
  constructor(callerId, { organizationId, role }) {
    this.#path = `/organizations/${encodeURIComponent(organizationId)}`;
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
  members = async (parameters) => {
    const page = await call(`${this.#path}/members?${query(parameters)}`);
    page.members.forEach(this.#remember);
    return page;
  };

  /** @type {(userId: string) => Promise<{ body: Schemas["MemberCard"], etag: string }>} */
  card = async (userId) => {
    const answer = await exchange(this.#member(userId));
    this.#remember(answer.body);
    return answer;
  };

  /** @type {(userId: string, etag: string, edit: object) => Promise<{ body: Member, etag: string }>} */
  change = (userId, etag, edit) =>
    exchange(this.#member(userId), {
      method: "PATCH",
      headers: { "if-match": etag },
      body: JSON.stringify(edit),
    }).finally(distrustCachedUser);

  /** @type {(person: Record<string, string>) => Promise<{ body: Member, status: number }>} */
  add = (person) => exchange(`${this.#path}/members`, { method: "POST", body: JSON.stringify(person) });

  /** @type {(userId: string) => Promise<{ url: string, expiresAt: string }>} */
  link = (userId) => call(`${this.#member(userId)}/link`, { method: "POST" });

  /** @type {(email: string, role: string) => Promise<void>} */
  invite = (email, role) =>
    call(`${this.#path}/invitations`, { method: "POST", body: JSON.stringify({ email, role }) });

  /** @param {Record<string, string>} parameters */
  async trail(parameters) {
    /** @type {{ entries: Schemas["AuditEntry"][], nextCursor: string | null }} */
    const page = await call(`${this.#path}/audit?${query(parameters)}`);
    const ids = page.entries.flatMap(({ userId, actor }) => (actor.type === "user" ? [userId, actor.id] : [userId]));
    // The trail is still worth showing when the list is not to be had.
    await this.#learnNames(ids.filter((id) => id !== null)).catch(() => {});
    return page;
  }

  /** @param {string} userId */
  nameOf = (userId) => this.#names.get(userId) ?? t("audit.person").replace("{id}", `\u2066${userId.slice(-6)}\u2069`);

  /**
   * From the list, which starts with the staff. Reading a card for its name would itself go into the trail.
   * @param {string[]} ids
   */
  async #learnNames(ids) {
    while (ids.some((id) => !this.#names.has(id))) {
      const { cursor, pages } = this.#roll;
      if (cursor === null || pages === MAX_PAGES_FOR_NAMES) return;
      this.#roll = { cursor: (await this.members({ cursor, limit: "100" })).nextCursor, pages: pages + 1 };
    }
  }

  /** @param {Member} member */
  #remember = (member) => this.#names.set(member.userId, labelOf(member));

  /** @param {string} userId */
  #member = (userId) => `${this.#path}/members/${encodeURIComponent(userId)}`;
}
