// Handing a link over, whether staff or a guardian made it.
import { byId, field, fill, lang, t } from "./page.js";

const days = new Intl.DateTimeFormat(lang, { dateStyle: "long" });

/** @param {string} expiresAt */
export const expiryOf = (expiresAt, words = t("staff.link.expiry")) =>
  fill(words, { day: days.format(new Date(expiresAt)) });

/**
 * WhatsApp takes only a number with its country code. For any other, it lets the sender choose the chat.
 * @type {(phone: string | null | undefined, text: string) => string}
 */
export function whatsAppUrl(phone, text) {
  const international = phone?.match(/^(?:\+|00)([-\d\s().]+)$/)?.[1] ?? "";
  return `https://wa.me/${international.replace(/\(0\)|\D/g, "")}?text=${encodeURIComponent(text)}`;
}

/**
 * The address is encoded, or one with "?" in it could add a recipient.
 * @type {(address: string, subject: string, text: string) => string}
 */
export function mailtoUrl(address, subject, text) {
  const [to, about, body] = [address, subject, text.replaceAll("\n", "\r\n")].map(encodeURIComponent);
  return `mailto:${to.replace(/%40(?!.*%40)/, "@")}?subject=${about}&body=${body}`;
}

export async function copyLink() {
  field("linkUrl").select();
  try {
    await navigator.clipboard.writeText(field("linkUrl").value);
    byId("copied").textContent = t("staff.link.copied");
  } catch {
    byId("copied").textContent = t("staff.link.notCopied");
  }
}
