// @ts-check
/** @import { News } from "../messages.ts" */

/**
 * @param {string} path
 * @param {object} body
 */
async function post(path, body) {
  const headers = { authorization: `Bearer ${location.hash.slice(1)}` };
  const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/**
 * Rejects with the server's own words if it refuses.
 * @template Answer
 * @param {string} path
 * @param {object} body
 * @returns {Promise<Answer>}
 */
export async function call(path, body = {}) {
  return await (await post(path, body)).json();
}

/**
 * Resolves when the server has ended. The server in turn ends when no page is listening.
 * @param {(news: News) => void} hear
 */
export async function listen(hear) {
  const reader = (await post("/news", {})).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  while (true) {
    const chunk = await reader?.read().catch(() => undefined);
    if (!chunk?.value) return;
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) hear(JSON.parse(line));
  }
}
