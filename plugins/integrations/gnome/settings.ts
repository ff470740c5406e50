/** GNOME's settings that decide whether the Shell runs the extension. */
import { UUID } from "./extension/files.ts";

export const SCHEMA = "org.gnome.shell";
export const ALLOW_EXTENSIONS = `gsettings set ${SCHEMA} disable-user-extensions false`;
export const ENABLE = `gnome-extensions enable ${UUID}`;

/** Runs `gsettings` for the user in question. Resolves to what it printed, or to undefined if it failed. */
export type GSettings = (...args: string[]) => Promise<string | undefined>;

const OURS = `'${UUID}'`;

/** The entries stay quoted as they were printed, so that those of others are written back unchanged. */
async function listOf(gsettings: GSettings, key: string): Promise<string[] | undefined> {
  const text = await gsettings("get", SCHEMA, key);
  return text === undefined ? undefined : text.match(/'(\\.|[^'\\])*'|"(\\.|[^"\\])*"/g) ?? [];
}

/** Resolves to whether the list is now as wanted. It is read again, since `gsettings` succeeds even if it cannot save. */
async function setListed(gsettings: GSettings, key: string, wanted: boolean): Promise<boolean> {
  const list = await listOf(gsettings, key);
  if (!list) return false;
  if (list.includes(OURS) === wanted) return true;
  const changed = wanted ? [...list, OURS] : list.filter((entry) => entry !== OURS);
  await gsettings("set", SCHEMA, key, `[${changed.join(", ")}]`);
  return (await listOf(gsettings, key))?.includes(OURS) === wanted;
}

/** Both resolve to whether it worked. */
export async function enableExtension(gsettings: GSettings): Promise<boolean> {
  return await setListed(gsettings, "disabled-extensions", false) &&
    await setListed(gsettings, "enabled-extensions", true);
}

export async function forgetExtension(gsettings: GSettings): Promise<boolean> {
  return await setListed(gsettings, "enabled-extensions", false) &&
    await setListed(gsettings, "disabled-extensions", false);
}

/** Undefined if the settings cannot be read. */
export async function isExtensionEnabled(gsettings: GSettings): Promise<boolean | undefined> {
  const [enabled, disabled] = await Promise.all(
    ["enabled-extensions", "disabled-extensions"].map((key) => listOf(gsettings, key)),
  );
  return enabled && disabled && enabled.includes(OURS) && !disabled.includes(OURS);
}

export async function areAllExtensionsOff(gsettings: GSettings): Promise<boolean> {
  return (await gsettings("get", SCHEMA, "disable-user-extensions"))?.trim() === "true";
}
