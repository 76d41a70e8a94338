import { call } from "./api.js";
import { element } from "./page.js";

/**
 * Returns a link that saves the file again.
 * @type {(name: string, type: string, content: string) => HTMLElement}
 */
export function saveFile(name, type, content) {
  const link = element("a", name, { href: URL.createObjectURL(new Blob([content], { type })), download: name });
  link.click();
  return link;
}

/**
 * A plain link could not carry the token.
 * @type {(path: string, name: string) => Promise<unknown>}
 */
export const download = async (path, name) =>
  saveFile(name, "application/json", JSON.stringify(await call(path), null, 2));
