import assert from "node:assert/strict";
import { dirname, join, relative } from "node:path";
import { PROJECT } from "../support/cli.ts";

function sources(folder) {
  return [...Deno.readDirSync(join(PROJECT, folder))].flatMap(({ name, isDirectory }) =>
    isDirectory
      ? sources(join(folder, name))
      : { path: join(folder, name), text: Deno.readTextFileSync(join(PROJECT, folder, name)) }
  );
}

function importsOf({ path, text }) {
  return [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, target]) =>
    relative(".", join(dirname(path), target))
  );
}

Deno.test("the core imports no plugin", () => {
  const imports = sources("core").flatMap(importsOf);
  assert.ok(imports.length > 100);
  assert.deepEqual(imports.filter((path) => !path.startsWith("core/") && path !== "package.json"), []);
});

Deno.test("no plugin imports another, apart from plugins/linux", () => {
  const pluginOf = (path) => path.split("/").slice(0, 3).join("/");
  for (const source of sources("plugins")) {
    const foreign = importsOf(source).filter((path) =>
      !/^(core|plugins\/linux)\//.test(path) && pluginOf(path) !== pluginOf(source.path)
    );
    assert.deepEqual(foreign, [], source.path);
  }
});

Deno.test("only plugins/linux uses FFI", () => {
  const users = [...sources("core"), ...sources("plugins")].filter(({ text }) =>
    /Deno\.(dlopen|Unsafe)/.test(text)
  );
  assert.deepEqual([...new Set(users.map(({ path }) => dirname(path)))], ["plugins/linux"]);
});

Deno.test("decoders and the engine do no I/O and read no clock of their own", () => {
  const impure = [...sources("core/engine"), ...sources("plugins/devices")].filter(({ text }) =>
    /\b(Deno\.|Date\b|performance\.|setTimeout|await )/.test(text)
  );
  assert.deepEqual(impure.map(({ path }) => path), []);
});
