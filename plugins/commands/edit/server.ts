/** Serves the page on loopback. A binding can run commands, so every request is checked before it is read. */
import { Buffer } from "node:buffer";
import { optional, reasonOf, UserError } from "../../../core/messages/errors.ts";
import { safeJson } from "../../../core/messages/words.ts";
import { digest } from "../../lib/linux/digest.ts";
import { FieldError } from "./field_error.ts";

const MAX_BODY_BYTES = 64 * 1024;

const HEADERS = {
  "content-security-policy": [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "connect-src 'self'",
    "img-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join("; "),
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cache-control": "no-store",
};

export interface StaticFile {
  readonly type: string;
  readonly text: string;
}

export interface Site {
  /** By path. They hold nothing of the user's, and so need no secret. */
  readonly files: ReadonlyMap<string, StaticFile>;
  /** By path. Each gets the JSON of a POST, and answers with JSON or with a stream of it. */
  readonly calls: ReadonlyMap<string, (body: never) => unknown>;
}

class Refusal extends UserError {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

function respond(body: BodyInit, type: string, status = 200): Response {
  return new Response(body, { status, headers: { ...HEADERS, "content-type": `${type}; charset=utf-8` } });
}

/** Another site can point its own name at loopback, and can send requests from the user's browser. */
function checkSender({ headers }: Request, port: number): void {
  const host = headers.get("host");
  if (host !== `127.0.0.1:${port}` && host !== `localhost:${port}`) {
    throw new Refusal(403, "this page has another address");
  }
  if ((headers.get("origin") ?? `http://${host}`) !== `http://${host}`) {
    throw new Refusal(403, "other sites may not use this page");
  }
}

function checkSecret({ headers }: Request, secret: string): void {
  // The time that it takes to compare digests tells nothing of the secret.
  if (digest(headers.get("authorization") ?? "") !== digest(`Bearer ${secret}`)) {
    throw new Refusal(403, "the secret is wrong; open the whole address that `wonderd edit` printed");
  }
}

async function readJson(request: Request): Promise<object> {
  const tooLarge = new Refusal(413, `a request is at most ${MAX_BODY_BYTES / 1024} KiB`);
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  const json: unknown = optional(() => JSON.parse(Buffer.concat(chunks).toString()));
  if (typeof json !== "object" || json === null) throw new Refusal(400, "expected a JSON object");
  return json;
}

async function answer(
  request: Request,
  { files, calls }: Site,
  port: number,
  secret: string,
): Promise<Response> {
  checkSender(request, port);
  const { pathname } = new URL(request.url);
  const file = files.get(pathname);
  if (file && request.method === "GET") return respond(file.text, file.type);
  checkSecret(request, secret);
  const call = calls.get(pathname);
  if (!call || request.method !== "POST") throw new Refusal(404, "there is no such request");
  const result = await call(await readJson(request) as never);
  return result instanceof ReadableStream
    ? respond(result, "application/x-ndjson")
    : respond(safeJson(result ?? {}), "application/json");
}

/** Serves until the process ends, and returns the address. The secret is in its fragment, which a browser sends to nobody. */
export function servePage(site: Site): string {
  const secret = crypto.getRandomValues(new Uint8Array(24)).toHex();
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen(): void {} },
    (request): Promise<Response> =>
      answer(request, site, server.addr.port, secret).catch((error) => {
        const message = error instanceof UserError
          ? error.message
          : `cannot follow this request: ${reasonOf(error)}`;
        return respond(
          safeJson({ error: message, field: error instanceof FieldError ? error.field : undefined }),
          "application/json",
          error instanceof Refusal ? error.status : 400,
        );
      }),
  );
  return `http://127.0.0.1:${server.addr.port}/#${secret}`;
}
