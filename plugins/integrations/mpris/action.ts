import { MEDIA_COMMANDS, type MediaEvent } from "../../../core/events.ts";
import { capitalised } from "../../../core/messages/words.ts";
import type { ActionPlugin } from "../../../core/plugin.ts";

/** Reaches a player that need not be in front. The output `mpris` carries it out. */
export const media: ActionPlugin<{ media: string; by: number | undefined; player: string | undefined }> = {
  kind: "action",
  name: "media",
  label: "Control a media player",
  group: "Keys, commands and sequences",
  keywords: "mpris",
  fields: {
    media: { type: "choice", label: "Command", choices: MEDIA_COMMANDS },
    by: { type: "offset", label: "To seek: by how far", example: "-10s" },
    player: { type: "text", label: "Only this player" },
  },
  words({ media, by = 0, player = "the player" }) {
    const seek = `${by < 0 ? "Back" : "Forward"} ${Math.abs(by) / 1000} s`;
    return `${media === "seek" ? seek : capitalised(media.replace("_", " or "))} in ${player}`;
  },
  fault({ media, by }) {
    if (media === "seek") return by ? undefined : 'a seek needs a distance; add by = "10s" or by = "-10s"';
    return by ? "only a seek has a distance; remove by" : undefined;
  },
  event: ({ media, by, player }, { t, channel }) => ({
    t,
    type: "media",
    command: media as MediaEvent["command"],
    by,
    player: player?.trim(),
    channel,
  }),
};
