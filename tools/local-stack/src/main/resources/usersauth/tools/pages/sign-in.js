import { distrustCachedUser } from "./api.js";
import { byId, onSubmit, stamp, start } from "./page.js";
import { signIn, standIn } from "./session.js";

const MAX_LISTED = 30;

/** @type {(clerkId: string, stubbed: boolean) => void} */
function enter(clerkId, stubbed) {
  signIn({ clerkId, stubbed });
  distrustCachedUser();
  location.assign("account");
}

await start("auth.signIn.title", async () => {
  byId("deleted").hidden = location.search !== "?deleted";
  byId("stub").hidden = document.documentElement.dataset.bypass !== "true";
  onSubmit("stub", ({ clerkId }) => enter(clerkId.trim(), true));

  const { users = [] } = await standIn("users");
  for (const user of users.slice(0, MAX_LISTED)) {
    const name = [user.first_name, user.last_name].filter(Boolean).join(" ");
    const row = stamp("person", { name, email: user.email_addresses[0].email_address });
    row.querySelector("button")?.addEventListener("click", () => enter(user.id, false));
    byId("people").append(row);
  }
});
