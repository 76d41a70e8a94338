// Audit entries in words, for a gym, a member, and the person themselves.
import { byId, fill, isolated, lang, stamp, t } from "./page.js";
import { labelOf, nameOf } from "./profile.js";

/** @typedef {import("./api.js").Schemas} Schemas */
/** @typedef {Schemas["AuditEntry"]} Entry */
/** @typedef {Record<string, Pick<Schemas["Member"], "userId" | "firstName" | "lastName" | "email"> | undefined>} People */
/** @typedef {{ entries: Entry[], people?: People, guardians: Schemas["Relative"][], nextCursor: string | null }} TrailPage */

const times = new Intl.DateTimeFormat(lang, { dateStyle: "medium", timeStyle: "short" });
const ARROW = document.dir === "rtl" ? " ← " : " → ";

/** Their `fields` is a document's type, and their `via` says how a consent came about. */
const OF_DOCUMENTS = ["document_published", "document_deleted", "consent_granted", "consent_withdrawn"];

/** Staff can do nothing in these ways, so whoever did it for another person was their guardian. */
const IN_PERSON = ["online", "link", "guardian"];

/** @param {Entry} entry */
export const isOfDocument = ({ action }) => OF_DOCUMENTS.includes(action);

/**
 * Who made an entry, which holds only an id.
 * @param {Entry} entry
 * @param {TrailPage} page
 * @param {string} unknown what to call a user of whom the page says nothing
 */
export function actorOf({ actor, userId, via = "" }, { people, guardians }, unknown) {
  if (actor.type !== "user") return t(`audit.actor.${actor.type}`, actor.type);
  const member = people?.[actor.id];
  const guardian = guardians.find((each) => each.userId === actor.id);
  if (member) return labelOf(member);
  if (guardian && nameOf(guardian)) return fill(t("audit.namedGuardian"), { name: nameOf(guardian) });
  return guardian || (IN_PERSON.includes(via) && actor.id !== userId) ? t("audit.guardian") : unknown;
}

/** @type {(field: string, ...values: (string | null)[]) => string} */
function transition(field, ...values) {
  const names = values.filter(Boolean).map((value) => t(`member.${field}.${value}`));
  return names.length ? `${t(`field.${field}`)}: ${names.join(ARROW)}` : "";
}

/**
 * One action can stand for several things that staff tell apart.
 * @param {Entry} entry
 */
function titleOf(entry) {
  const { action, via, fields } = entry;
  if (isOfDocument(entry)) return t(`audit.action.${action}`);
  if (fields.includes("joinLink")) return t("audit.linkMade");
  return t(`audit.via.${via}`, t(`audit.action.${action}`, action));
}

/** @type {(entry: Entry, documentTitle?: string) => string[]} */
function changesOf(entry, documentTitle) {
  const { via, fields, oldRole, newRole, oldStatus, newStatus } = entry;
  if (isOfDocument(entry))
    return [[isolated(documentTitle ?? fields[0]), ...(via ? [t(`documents.via.${via}`)] : [])].join(" · ")];
  const others = fields
    .filter((name) => !["role", "status", "joinLink"].includes(name))
    .map((name) => t(`field.${name}`, name));
  return [
    transition("role", oldRole, newRole),
    transition("status", oldStatus, newStatus),
    others.length ? t("audit.changed").replace("{fields}", others.join(", ")) : "",
  ].filter(Boolean);
}

/**
 * @param {Entry} entry
 * @param {object} words
 * @param {string} words.actor
 * @param {string} [words.documentTitle] a document that is gone has only its short name left
 * @param {HTMLElement} [words.subject] whom or which gym it concerns, where the list does not make that plain
 */
export function entryRow(entry, { actor, documentTitle, subject }) {
  const row = stamp("entry", {
    action: titleOf(entry),
    at: times.format(new Date(entry.at)),
    changes: changesOf(entry, documentTitle).join("\n"),
    by: t("audit.by"),
    actor,
    through: entry.actor.impersonator ? t("audit.impersonated") : "",
  });
  row.querySelector("time")?.setAttribute("datetime", entry.at);
  if (subject) row.querySelector(".what")?.append(subject);
  return row;
}

/**
 * Loads a folded trail each time it is unfolded. Returns what to call after a change.
 * @type {(detailsId: string, load: () => Promise<unknown>) => () => Promise<unknown>}
 */
export function whileUnfolded(detailsId, load) {
  const details = /** @type {HTMLDetailsElement} */ (byId(detailsId));
  const refresh = async () => (details.open ? load() : undefined);
  details.ontoggle = () => {
    details.querySelector("ul")?.replaceChildren();
    refresh();
  };
  return refresh;
}
