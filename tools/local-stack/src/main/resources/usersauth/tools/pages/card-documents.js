// On a member's card: what they have yet to sign, what they have granted, and the words of each signature.
import { keepFresh } from "./fresh.js";
import { signersOf } from "./gym-trail.js";
import { act, attempt, byId, confirmed, dialog, element, fill, isolated, lang, stamp, t } from "./page.js";
import { pager } from "./pager.js";
import { labelOf } from "./profile.js";
import { whileUnfolded } from "./trail.js";
import { LOCALES, localeOf, showWords, titleOf } from "./wording.js";

/** @typedef {import("./gym.js").Card["body"]} Member */
/** @typedef {import("./wording.js").GymDocument} GymDocument */

const times = new Intl.DateTimeFormat(lang, { dateStyle: "medium", timeStyle: "short" });
const languages = new Intl.DisplayNames(lang, { type: "language" });

/** @param {number} version */
const versionOf = (version) => fill(t("accept-terms.version"), { version: String(version) });

/** @type {(line: import("./api.js").Schemas["ConsentEvidence"], signer: string) => HTMLElement} */
function evidenceRow({ granted, at, via, version, locale, title, body, textLost }, signer) {
  const row = stamp("evidenceLine", {
    action: granted ? t("audit.action.consent_granted") : t("audit.action.consent_withdrawn"),
    how: [times.format(new Date(at)), t(`documents.via.${via}`), `${t("audit.by")} ${isolated(signer)}`].join(" · "),
    version: versionOf(version),
  });
  showWords(row.querySelector("bdi"), title, locale);
  showWords(row.querySelector(".words"), textLost ? t("documents.textLost") : body, textLost ? lang : locale);
  return row;
}

/**
 * Returns the function that shows the card's member.
 * @param {import("./gym.js").Gym} gym
 * @param {() => Promise<void>} onNoted
 */
export function prepareCardDocuments(gym, onNoted) {
  /** @type {Member} */
  let member;
  /** @type {GymDocument[]} */
  let documents = [];
  /**
   * The language of each paper, by type. It outlasts a redrawing, but is never the next member's.
   * @type {Map<string, string>}
   */
  const chosen = new Map();

  const refreshEvidence = whileUnfolded(
    "evidence",
    pager("evidenceLines", t("audit.empty"), async (cursor) => {
      const signerOf = signersOf(gym, member);
      const { consents, nextCursor } = await gym.evidence(member.userId, cursor);
      const rows = [];
      for (const line of consents) rows.push(evidenceRow(line, await signerOf(line.actor)));
      return { rows, nextCursor };
    }),
  );

  /** @type {(question: string, lines: string[], send: () => Promise<unknown>) => Promise<void>} */
  async function note(question, lines, send) {
    if (!(await confirmed(question, [labelOf(member), ...lines].map(isolated).join("\n")))) return;
    await send();
    await onNoted();
  }

  /** @param {GymDocument} document */
  function actionsFor(document) {
    const { type, version, texts } = document;
    if (member.consents.includes(type)) {
      const withdraw = () =>
        note("documents.notingWithdrawal", [titleOf(document)], () => gym.noteWithdrawal(member.userId, type));
      return [element("button", t("documents.noteWithdrawal"), { onclick: () => act(withdraw) })];
    }
    const signed = /** @type {HTMLSelectElement} */ (element("select", "", { ariaLabel: t("documents.signedIn") }));
    for (const [locale, name] of Object.entries(LOCALES)) if (texts[locale]) signed.add(new Option(name, locale));
    const wanted = chosen.get(type) ?? "";
    signed.value = texts[wanted] ? wanted : localeOf(document);
    signed.hidden = signed.length === 1;
    signed.onchange = () => chosen.set(type, signed.value);
    function sign() {
      const locale = signed.value;
      const paper = [texts[locale].title, `${versionOf(version)} · ${languages.of(locale)}`];
      return note("documents.notingPaper", paper, () => gym.noteSignature(member.userId, type, { version, locale }));
    }
    return [signed, element("button", t("documents.notePaper"), { onclick: () => act(sign) })];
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

  keepFresh(async () => (dialog("card").open ? readDocuments() : (documents = [])));
  byId("card").addEventListener("close", () => chosen.clear());

  return (/** @type {Member} */ next) => {
    member = next;
    draw();
    refreshEvidence();
    // The list has every text, so it is read only when the card names a document that the page has not seen.
    if (typesOf().some((type) => !documents.some((known) => known.type === type)))
      attempt(readDocuments, byId("cardProblem"));
  };
}
