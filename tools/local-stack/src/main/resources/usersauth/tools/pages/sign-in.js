import { distrustCachedUser } from "./api.js";
import { onSubmit } from "./form.js";
import { isJoining, pageAfterSignIn } from "./join-token.js";
import { byId, stamp, start } from "./page.js";
import { signIn, standIn } from "./session.js";

/** The personas come first, and whoever has just signed up comes last. */
const LISTED = { first: 10, last: 20 };

/** @type {(clerkId: string, stubbed: boolean) => void} */
function enter(clerkId, stubbed) {
  signIn({ clerkId, stubbed });
  distrustCachedUser();
  location.assign(pageAfterSignIn());
}

await start("auth.signIn.title", async () => {
  byId("deleted").hidden = location.search !== "?deleted";
  byId("joining").hidden = !isJoining();
  byId("stub").hidden = document.documentElement.dataset.bypass !== "true";
  onSubmit("stub", ({ clerkId }) => enter(clerkId.trim(), true));

  const { users = [] } = await standIn("users");
  for (const user of new Set([...users.slice(0, LISTED.first), ...users.slice(-LISTED.last)])) {
    const name = [user.first_name, user.last_name].filter(Boolean).join(" ");
    const row = stamp("person", { name, email: user.email_addresses[0].email_address });
    row.querySelector("button")?.addEventListener("click", () => enter(user.id, false));
    byId("people").append(row);
  }
});
