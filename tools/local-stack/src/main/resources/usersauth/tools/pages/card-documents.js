// On a member's card: what they have yet to sign, what they have granted, and the words of each signature.
import { isRefusal } from "./api.js";
import { labelOf } from "./gym.js";
import { attempt, byId, confirmed, element, fill, isolated, lang, stamp, t } from "./page.js";
import { pager } from "./pager.js";
import { whileUnfolded } from "./trail.js";
import { LOCALES, localeOf, showWords, titleOf } from "./wording.js";

/** @typedef {import("./gym.js").Card["body"]} Member */
/** @typedef {import("./wording.js").GymDocument} GymDocument */

const times = new Intl.DateTimeFormat(lang, { dateStyle: "medium", timeStyle: "short" });

/** @type {(line: import("./api.js").Schemas["ConsentEvidence"], member: Member) => HTMLElement} */
function evidenceRow({ granted, at, actor, via, version, locale, title, body }, { guardians }) {
  const guardian = guardians?.find(({ userId }) => userId === actor.id);
  const by = guardian ? [`${t("audit.by")} ${isolated(labelOf(guardian))}`] : [];
  const row = stamp("evidenceLine", {
    action: granted ? t("audit.action.consent_granted") : t("audit.action.consent_withdrawn"),
    how: [times.format(new Date(at)), t(`documents.via.${via}`), ...by].join(" · "),
    version: fill(t("accept-terms.version"), { version: String(version) }),
  });
  showWords(row.querySelector("bdi"), title, locale);
  showWords(row.querySelector(".words"), body, locale);
  return row;
}

/**
 * Returns the function that shows the card's member.
 * @param {import("./gym.js").Gym} gym
 * @param {(work: () => Promise<void>) => unknown} onCard runs an action of the card
 * @param {() => Promise<void>} onNoted
 */
export function prepareCardDocuments(gym, onCard, onNoted) {
  /** @type {Member} */
  let member;
  /** @type {GymDocument[]} */
  let documents = [];

  const refreshEvidence = whileUnfolded(
    "evidence",
    pager("evidenceLines", t("audit.empty"), async (cursor) => {
      const { consents, nextCursor } = await gym.evidence(member.userId, cursor);
      return { rows: consents.map((line) => evidenceRow(line, member)), nextCursor };
    }),
  );

  /** @type {(question: string, document: GymDocument, send: () => Promise<unknown>) => Promise<void>} */
  async function note(question, document, send) {
    if (!(await confirmed(question, [labelOf(member), titleOf(document)].map(isolated).join("\n")))) return;
    try {
      await send();
    } catch (error) {
      if (isRefusal(error, "document_changed", "document_not_found")) await readDocuments();
      throw error;
    }
    await onNoted();
  }

  /** @param {GymDocument} document */
  function actionsFor(document) {
    const { type, version, texts } = document;
    /** @type {(label: string, question: string, send: () => Promise<unknown>) => HTMLElement} */
    const button = (label, question, send) =>
      element("button", label, { onclick: () => onCard(() => note(question, document, send)) });
    if (member.consents.includes(type)) {
      const send = () => gym.noteWithdrawal(member.userId, type);
      return [button(t("documents.noteWithdrawal"), "documents.notingWithdrawal", send)];
    }
    const signed = /** @type {HTMLSelectElement} */ (element("select", "", { ariaLabel: t("documents.signedIn") }));
    for (const [locale, name] of Object.entries(LOCALES)) if (texts[locale]) signed.add(new Option(name, locale));
    signed.value = localeOf(document);
    signed.hidden = signed.length === 1;
    const send = () => gym.noteSignature(member.userId, type, { version, locale: signed.value });
    return [signed, button(t("documents.notePaper"), "documents.notingPaper", send)];
  }

  /** @param {GymDocument} document */
  function rowFor(document) {
    const due = member.documentsDue.includes(document.type);
    const granted = document.required ? t("documents.signed") : t("documents.agreed");
    const row = stamp("cardDocument", { standing: due ? t("documents.due") : granted });
    showWords(row.querySelector("bdi"), titleOf(document), localeOf(document));
    row.dataset.status = due ? "due" : "active";
    if (gym.roles.includes(member.role)) row.querySelector(".actions")?.append(...actionsFor(document));
    return row;
  }

  const typesOf = () => (member.status === "cancelled" ? [] : [...member.documentsDue, ...member.consents]);
  const draw = () =>
    byId("cardDocuments").replaceChildren(...documents.filter(({ type }) => typesOf().includes(type)).map(rowFor));

  async function readDocuments() {
    documents = await gym.documents();
    draw();
  }

  byId("evidence").hidden = !gym.manages;

  return (/** @type {Member} */ next) => {
    member = next;
    draw();
    refreshEvidence();
    // The list has every text, so it is read only when the card names a document that the page has not seen.
    if (typesOf().some((type) => !documents.some((known) => known.type === type)))
      attempt(readDocuments, byId("cardProblem"));
  };
}
