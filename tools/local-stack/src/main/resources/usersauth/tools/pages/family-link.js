// A guardian's link: for the other parent, or for the child's own account.
import { write } from "./api.js";
import { openForm } from "./form.js";
import { pathOf } from "./guardian.js";
import { byId, confirmed, field, fill, t } from "./page.js";
import { nameOf } from "./profile.js";
import { copyLink, expiryOf, whatsAppUrl } from "./sharing.js";

byId("copyLink").onclick = copyLink;
byId("familyLink").addEventListener("close", () => {
  field("linkUrl").value = "";
  byId("whatsApp").setAttribute("href", "");
});

/**
 * Asks first, since a new link voids the last.
 * @type {(child: import("./guardian.js").Child | import("./guardian.js").GrownChild, purpose: "guardian" | "self") => Promise<void>}
 */
export async function offerLink(child, purpose) {
  if (!(await confirmed(purpose === "self" ? "children.handingOver" : "children.inviting", nameOf(child)))) return;
  const { url, expiresAt } = await write("POST", `${pathOf(child)}/link`, { for: purpose });
  byId("linkChild").textContent = nameOf(child);
  byId("linkExpiry").textContent = expiryOf(expiresAt);
  const message = fill(t(`children.message.${purpose}`), { name: nameOf(child) });
  byId("whatsApp").setAttribute("href", whatsAppUrl(null, `${message}\n${url}`));
  byId("copied").textContent = "";
  field("linkUrl").value = url;
  openForm("familyLink");
}
