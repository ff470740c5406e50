// @ts-check
/** @import { News, Remark } from "../messages.ts" */

/** Tells this page from others that are open at the same address. */
const page = crypto.randomUUID();

class Refusal extends Error {
  /** @param {{ error: string, field?: string }} answer */
  constructor({ error, field }) {
    super(error);
    this.field = field;
  }
}

/**
 * Why a call failed: in the server's own words, if it refused.
 * @param {unknown} error
 * @returns {Remark}
 */
export function remarkOn(error) {
  return error instanceof Refusal
    ? { text: error.message, field: error.field }
    : { text: "wonderd does not answer" };
}

/**
 * @param {string} path
 * @param {object} body
 */
async function post(path, body) {
  const headers = { authorization: `Bearer ${location.hash.slice(1)}` };
  const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Refusal(await response.json());
  return response;
}

/**
 * @template Answer
 * @param {string} path
 * @param {object} body
 * @returns {Promise<Answer>}
 */
export async function call(path, body = {}) {
  return await (await post(path, body)).json();
}

/** @type {Promise<unknown>} */
let focusTold = Promise.resolve();

/** One call at a time, so that the server is left with the last word. */
export function tellFocus(isClaimed = true) {
  focusTold = focusTold.then(() => call("/focus", { page, hasFocus: isClaimed && document.hasFocus() }))
    .catch(() => {});
}

/**
 * Resolves when the server has ended. The server in turn ends when no page is listening.
 * @param {(news: News) => void} hear
 */
export async function listen(hear) {
  const reader = (await post("/news", { page })).body?.pipeThrough(new TextDecoderStream()).getReader();
  tellFocus();
  let rest = "";
  while (true) {
    const chunk = await reader?.read().catch(() => undefined);
    if (!chunk?.value) return;
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) hear(JSON.parse(line));
  }
}
