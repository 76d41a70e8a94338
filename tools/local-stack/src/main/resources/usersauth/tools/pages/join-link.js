// The join link on a member's card: to copy, to send by WhatsApp, and as a QR code.
import { timeLimit } from "./busy.js";
import { act, attempt, byId, catalogue, field, fill, t } from "./page.js";
import { copyLink, expiryOf, whatsAppUrl } from "./sharing.js";

/** @typedef {Partial<import("./api.js").Schemas["MemberCard"]> & { userId: string }} Member */
/** @typedef {(firstName?: string | null) => string} Message */

/** A change of any of these voids a link. */
const VOIDING = /** @type {const} */ (["userId", "role", "status", "phone"]);

/**
 * The local stack draws it. The link goes in the body, since a URL may be logged.
 * @param {string} url
 */
async function qrCode(url) {
  const response = await fetch("/assets/qr.svg", { method: "POST", body: url, signal: timeLimit() });
  if (!response.ok) throw new Error("the QR code could not be drawn");
  const src = `data:image/svg+xml,${encodeURIComponent(await response.text())}`;
  return Object.assign(new Image(), { src, alt: t("staff.link.qr") });
}

/**
 * Returns the function that shows the card's member. Only a click makes a link, since a new one voids the last.
 * @param {import("./gym.js").Gym} gym
 */
export function prepareLink(gym) {
  /** @type {Member} */
  let member;
  /** @type {{ url: string, expiresAt: string, message: Message } | undefined} */
  let link;

  function draw() {
    byId("linkOffer").hidden = Boolean(link);
    byId("linkMade").hidden = !link;
    byId("copied").textContent = "";
    field("linkUrl").value = link?.url ?? "";
    byId("whatsApp").setAttribute("href", link ? whatsAppUrl(member.phone, link.message(member.firstName)) : "");
    byId("linkExpiry").textContent = link ? expiryOf(link.expiresAt) : "";
    if (!link) byId("qr").replaceChildren();
  }

  async function make() {
    // First whatever else could fail: the answer is the only copy of the link.
    const { name, locale } = await gym.details();
    const inGymsLanguage = await catalogue(locale);
    const { url, expiresAt } = await gym.link(member.userId);
    /** @type {Message} */
    const message = (firstName) =>
      [
        firstName && fill(inGymsLanguage("staff.link.greeting"), { name: firstName }),
        name ? fill(inGymsLanguage("staff.link.message"), { gym: name }) : inGymsLanguage("staff.link.unnamedMessage"),
        url,
      ]
        .filter(Boolean)
        .join("\n");
    link = { url, expiresAt, message };
    draw();
    byId("copyLink").focus();
    attempt(() => showQrCode(url), byId("cardProblem"));
  }

  /** @param {string} url */
  async function showQrCode(url) {
    const image = await qrCode(url);
    if (link?.url !== url) return;
    byId("qr").replaceChildren(image);
    byId("joinLink").scrollIntoView({ block: "nearest" });
  }

  byId("makeLink").onclick = () => act(make);
  byId("copyLink").onclick = copyLink;
  byId("card").addEventListener("close", () => {
    link = undefined;
    draw();
  });

  return (/** @type {Member} */ next) => {
    if (VOIDING.some((name) => next[name] !== member?.[name])) link = undefined;
    member = next;
    draw();
  };
}
