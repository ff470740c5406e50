import type { Finding } from "../../../core/plugin.ts";
import type { Check, Examination } from "../../lib/doctor/checks.ts";
import { lackOfLatin } from "../../lib/keyboard/choose.ts";

function examineKeyboard({ keyboard, daemon }: Examination): Finding {
  const { layout, source, fault, doubt, isDesktops } = keyboard;
  if (doubt) {
    return {
      status: "warning",
      text: `the keyboard layout is guessed to be ${daemon?.keyboard ?? layout.name}, since ${doubt}`,
      remedy: "if digits or letters come out wrong, name the layout with --keyboard",
    };
  }
  const used = daemon?.keyboard ?? layout.name;
  if (used !== layout.name && isDesktops) {
    return {
      status: "warning",
      text: `wonderd uses the keyboard layout ${used}, but the desktop has ${layout.name} (${source})`,
      remedy:
        "run wonderd as your own service and without --keyboard, or name the right layout with --keyboard",
    };
  }
  if (used !== layout.name && !fault) {
    return { status: "ok", text: `the running wonderd uses the keyboard layout ${used}` };
  }
  const lack = lackOfLatin(layout);
  if (lack) {
    const remedy =
      "add a Latin layout to the desktop's; under X11, also have a key such as Alt+Shift switch between them";
    return { status: "warning", text: lack, remedy };
  }
  if (!fault) return { status: "ok", text: `the keyboard layout is ${layout.name} (${source})` };
  return {
    status: "warning",
    text: `${fault} (${source})`,
    remedy: "install libxkbcommon, or name the layout with --keyboard",
  };
}

export const check: Check = (examination) => [examineKeyboard(examination)];
