// The join link on a member's card: to copy, to send by WhatsApp or email, and as a QR code.
import { timeLimit } from "./busy.js";
import { act, attempt, byId, catalogue, field, fill, t } from "./page.js";
import { copyLink, expiryOf, mailtoUrl, whatsAppUrl } from "./sharing.js";

/** @typedef {Partial<import("./api.js").Schemas["MemberCard"]> & { userId: string }} Member */
/** @typedef {(firstName?: string | null) => string} Message */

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
 * @param {(expiresAt: string) => void} onMade
 */
export function prepareLink(gym, onMade) {
  /** @type {Member} */
  let member;
  /** @type {{ url: string, expiresAt: string, subject: string, message: Message } | undefined} */
  let link;

  function draw() {
    byId("linkOffer").hidden = Boolean(link);
    byId("linkMade").hidden = !link;
    byId("copied").textContent = "";
    field("linkUrl").value = link?.url ?? "";
    byId("whatsApp").setAttribute("href", link ? whatsAppUrl(member.phone, link.message(member.firstName)) : "");
    const address = member.contactEmail ?? member.email;
    byId("mail").hidden = !address;
    byId("mail").setAttribute(
      "href",
      link && address ? mailtoUrl(address, link.subject, link.message(member.firstName)) : "",
    );
    byId("linkStanding").textContent = member.linkExpiresAt
      ? expiryOf(member.linkExpiresAt, t("staff.link.standing"))
      : "";
    byId("linkExpiry").textContent = link ? expiryOf(link.expiresAt) : "";
    if (!link) byId("qr").replaceChildren();
  }

  async function make() {
    // First whatever else could fail: the answer is the only copy of the link.
    const { name, locale } = await gym.details();
    const inGymsLanguage = await catalogue(locale);
    const { url = "", expiresAt } = await gym.link(member.userId);
    /** @type {Message} */
    const message = (firstName) =>
      [
        firstName && fill(inGymsLanguage("staff.link.greeting"), { name: firstName }),
        name ? fill(inGymsLanguage("staff.link.message"), { gym: name }) : inGymsLanguage("staff.link.unnamedMessage"),
        url,
      ]
        .filter(Boolean)
        .join("\n");
    link = { url, expiresAt, subject: name ?? inGymsLanguage("staff.link.title"), message };
    onMade(expiresAt);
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
    // Another link or a change of the member may have voided the one on show.
    if (next.userId !== member?.userId || Date.parse(next.linkExpiresAt ?? "") !== Date.parse(link?.expiresAt ?? ""))
      link = undefined;
    member = next;
    draw();
  };
}
