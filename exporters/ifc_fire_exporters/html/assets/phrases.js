// Fixed captions in the report's language, as `phrase` in messages/__init__.py gives them.

/** A number, or the digits that `toFixed` made of one, with the language's decimal mark. */
const decimal = (number) => String(number).replace(".", report.language.decimal_mark);

/** The number that a printed figure starts with, whatever its decimal mark. */
const figureValue = (text) => parseFloat(String(text).replace(",", "."));

/** One of our own words, such as a status, a kind or a role. The data hold these in English. */
const term = (word) => (Object.hasOwn(report.language.terms, word) ? report.language.terms[word] : word);

/** Takes the English wording, then its plural if `count` chooses, then the {named} places.
 *  Gives a text, or an array of children if a place is a node. */
function phrase(english, ...rest) {
  const plural = typeof rest[0] === "string" && rest.shift();
  const places = rest[0] ?? {};
  const shown = english.slice(english.lastIndexOf("|") + 1);
  const entry = report.language.phrases[english] ?? { one: shown, other: plural || shown };
  const wording = typeof entry === "string" ? entry : entry[places.count === 1 ? "one" : "other"];
  const filled = (value) => (typeof value === "number" ? decimal(value) : value);
  const parts = wording.split(/\{(\w+)\}/).map((part, i) => (i % 2 ? filled(places[part]) : part));
  return parts.some((part) => typeof part === "object") ? parts : parts.join("");
}
