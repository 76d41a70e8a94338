const ISRAELI = /^(?:(?:00)?972)?0?(?:[57]\d{8}|[23489]\d{7})$/;
const FOREIGN = /^(?:\+|00)(?!972)\d{8,15}$/;

/**
 * Whether the API would store this number although it is probably mistyped. With under three digits, it refuses.
 * @param {string} typed
 */
export function looksWrong(typed) {
  const [beforeExtension] = typed.split(/[x,;/]/i);
  const number = beforeExtension.replace(/[^\d+]/g, "");
  return /\d{3}/.test(number) && !ISRAELI.test(number.replace(/^\+972/, "972")) && !FOREIGN.test(number);
}
