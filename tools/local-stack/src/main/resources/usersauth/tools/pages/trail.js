// Audit entries in words, for a gym, a member, and the person themselves.
import { byId, isolated, lang, stamp, t } from "./page.js";

/** @typedef {import("./api.js").Schemas["AuditEntry"]} Entry */

const times = new Intl.DateTimeFormat(lang, { dateStyle: "medium", timeStyle: "short" });
const ARROW = document.dir === "rtl" ? " ← " : " → ";

/** Their `fields` is a document's type, and their `via` says how a consent came about. */
const OF_DOCUMENTS = ["document_published", "document_deleted", "consent_granted", "consent_withdrawn"];

/** @type {(field: string, ...values: (string | null)[]) => string} */
function transition(field, ...values) {
  const names = values.filter(Boolean).map((value) => t(`member.${field}.${value}`));
  return names.length ? `${t(`field.${field}`)}: ${names.join(ARROW)}` : "";
}

/**
 * One action can stand for several things that staff tell apart.
 * @param {Entry} entry
 */
function titleOf({ action, via, fields }) {
  if (OF_DOCUMENTS.includes(action)) return t(`audit.action.${action}`);
  if (fields.includes("joinLink")) return t("audit.linkMade");
  return t(`audit.via.${via}`, t(`audit.action.${action}`, action));
}

/** @param {Entry} entry */
function changesOf({ action, via, fields, oldRole, newRole, oldStatus, newStatus }) {
  if (OF_DOCUMENTS.includes(action))
    return [[...fields.map(isolated), ...(via ? [t(`documents.via.${via}`)] : [])].join(" · ")];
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
 * @param {(userId: string) => string} nameOfActor an entry holds only ids
 * @param {HTMLElement} [subject] whom or which gym it concerns, where the list does not make that plain
 */
export function entryRow(entry, nameOfActor, subject) {
  const { at, actor } = entry;
  const row = stamp("entry", {
    action: titleOf(entry),
    at: times.format(new Date(at)),
    changes: changesOf(entry).join("\n"),
    by: t("audit.by"),
    actor: actor.type === "user" ? nameOfActor(actor.id) : t(`audit.actor.${actor.type}`, actor.type),
    through: actor.impersonator ? t("audit.impersonated") : "",
  });
  row.querySelector("time")?.setAttribute("datetime", at);
  if (subject) row.querySelector(".what")?.append(subject);
  return row;
}

/**
 * Loads a folded trail each time it is unfolded. Returns what to call after a change.
 * @type {(detailsId: string, load: () => Promise<void>) => () => Promise<void>}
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
