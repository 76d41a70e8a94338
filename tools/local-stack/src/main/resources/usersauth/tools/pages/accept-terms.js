import { ApiError, call, distrustCachedUser, pageFor, write } from "./api.js";
import { byId, lang, onSubmit, showFieldErrors, stamp, start, t } from "./page.js";

await start("accept-terms.title", async () => {
  /** @type {{ documents: import("./api.js").Schemas["LegalDocument"][] }} */
  const { documents } = await call(`/legal/documents?locale=${lang}`);
  const pending = documents.filter(({ accepted }) => !accepted);
  if (!pending.length) {
    // A cached answer sent us here, and would do so again.
    distrustCachedUser();
    return "account";
  }
  for (const { type, version, url } of pending) {
    const row = stamp("document", {
      title: t(`accept-terms.types.${type}`, type),
      version: t("accept-terms.version").replace("{version}", version),
    });
    row.querySelector("a")?.setAttribute("href", url);
    byId("documents").append(row);
  }

  onSubmit("form", async ({ agree }) => {
    if (!agree) return showFieldErrors([{ field: "agree", message: t("accept-terms.required") }]);
    try {
      location.assign(pageFor(await write("POST", "/users/me/consents", { documentIds: pending.map(({ id }) => id) })));
    } catch (error) {
      if (!(error instanceof ApiError && error.answer.fields?.[0]?.code === "superseded_document")) throw error;
      location.reload();
    }
  });
});
