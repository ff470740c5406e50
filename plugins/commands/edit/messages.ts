/** What the page and its server say to each other. The page imports this too, so it holds types alone. */
import type { Drawing, DrawnButton } from "../../lib/picture/model.ts";

/** What the page looks at. A change is for one `mode`, for one `app`, or without either for everywhere. */
export interface Where {
  readonly layout?: string | undefined;
  readonly channel?: number | undefined;
  readonly device?:
    | { readonly id: string; readonly product: string; readonly bus?: "cec" | "rc" }
    | undefined;
  readonly mode?: string | undefined;
  readonly app?: string | undefined;
  readonly button?: string | undefined;
}

export type Gesture = "tap" | "hold" | "double";
export type Texts = Readonly<Partial<Record<string, string>>>;

/** One action as the form has it: its verb, the text of each field, and the steps of a sequence. */
export interface StrokeForm {
  readonly verb: string;
  readonly fields: Texts;
  readonly steps?: readonly StrokeForm[] | undefined;
}

export interface ActionForm {
  readonly tap: StrokeForm;
  readonly hold?: StrokeForm | undefined;
  readonly double?: StrokeForm | undefined;
  /** The times of the gestures, and a label for them all. */
  readonly times: Texts;
}

export interface Field {
  readonly name: string;
  readonly label: string;
  readonly example?: string;
  /** The only values that there are, with their labels. */
  readonly choices?: Readonly<Record<string, string>>;
  /** Few people need it, so it lies further in. */
  readonly isRare?: boolean;
  /** It is about the whole gesture, so a step of a sequence cannot have it. */
  readonly isSetting?: boolean;
  /** It shows only while the field `repeat` has one of these values. */
  readonly withRepeat?: readonly string[];
}

export interface Verb {
  readonly name: string;
  readonly label: string;
  readonly fields: readonly Field[];
}

/** Something that a button can be made to do, as the list of actions has it. */
export interface Offer {
  readonly label: string;
  /** What else a person may search for. */
  readonly words: string;
  /** The program that is shown has no way to do it. */
  readonly isIdle?: boolean;
  /** Where no one program is shown, and the desktop has no way to do it: the programs that have one. */
  readonly onlyIn?: readonly string[] | undefined;
  readonly stroke: StrokeForm;
}

export interface OfferGroup {
  readonly title: string;
  readonly offers: readonly Offer[];
}

export interface Picked extends DrawnButton {
  readonly title: string;
  readonly hasName: boolean;
  /** The pad has none. */
  readonly scancode: number | undefined;
  readonly origin: string;
  /** Whether the user has a line for it in exactly this table. */
  readonly isRemovable: boolean;
  readonly form: ActionForm;
  /** What each gesture does without that line, and so what the verb `inherit` stands for. */
  readonly beneath: Readonly<Partial<Record<Gesture, string>>>;
  readonly verbs: readonly Verb[];
  readonly offers: readonly OfferGroup[];
}

/** A place where buttons can mean something else. */
export interface ScopeChoice extends Pick<Where, "app" | "mode"> {
  readonly title: string;
  /** As part of a sentence: "in VLC". */
  readonly phrase: string;
  /** Only the user's own files have it. */
  readonly isOwn: boolean;
  /** The patterns by which a program's windows are known. */
  readonly windows?: readonly string[] | undefined;
}

export interface View {
  /** What was asked for, with the remote filled in and without what no longer exists. */
  readonly where: Where;
  readonly title: string;
  readonly scopes: readonly ScopeChoice[];
  readonly drawing: Drawing;
  /** The drawn buttons, with their titles. */
  readonly buttons: readonly (readonly [name: string, title: string])[];
  /** The drawing is that of remotes in general, since nothing says which buttons this one has. */
  readonly isGuessed: boolean;
  readonly picked: Picked | undefined;
  /** Undefined if nothing on this remote moves the pointer. */
  readonly pointerSpeed: number | undefined;
  readonly folder: string;
  /** As `wonderd check` prints them. */
  readonly problems: readonly string[];
  readonly canUndo: boolean;
  /** It changes whenever a keymap does. */
  readonly version: string;
}

export interface RemoteChoice {
  readonly name: string;
  readonly title: string;
  readonly drawing: Drawing;
  /** It could be the remote of a receiver or device that wonderd has now. */
  readonly fits: boolean;
}

export interface Program {
  readonly title: string;
  readonly windows: readonly string[];
  /** The known program whose buttons suit it, unless it has them already. */
  readonly like?: string | undefined;
}

export interface Programs {
  readonly recent: readonly Program[];
  readonly installed: readonly Program[];
  /** The titles of the programs that wonderd knows, by name. */
  readonly known: Readonly<Record<string, string>>;
}

/** A button that was pressed, and what the user calls it. An empty label leaves it as it is. */
export interface Naming {
  readonly scancode: number;
  readonly label: string;
}

export type Change =
  | { readonly kind: "bind"; readonly form: ActionForm }
  | {
    readonly kind: "bind in programs";
    readonly apps: readonly string[];
    readonly gestures: Partial<ActionForm>;
  }
  | { readonly kind: "unbind" }
  | { readonly kind: "choose remote"; readonly layout: string }
  | {
    readonly kind: "name buttons";
    readonly title: string;
    readonly buttons: readonly Naming[];
    /** The remote has no others. */
    readonly areAll: boolean;
  }
  | { readonly kind: "add program"; readonly program: Program }
  | { readonly kind: "add mode"; readonly title: string; readonly button: string; readonly gesture: Gesture }
  | { readonly kind: "remove scope" }
  | { readonly kind: "set pointer speed"; readonly speed: string };

export interface ChangeRequest {
  readonly where: Where;
  readonly change: Change;
  /** That of the view from which the change was made. */
  readonly version: string;
}

/** A message. `field` is the path of the control that it is about, such as `hold.url` or `tap.2.key`. */
export interface Remark {
  readonly text: string;
  readonly field?: string | undefined;
}

export interface Preview {
  /** Why the change cannot be saved. */
  readonly fault?: Remark;
  /** What is allowed, but may not be meant. */
  readonly cautions: readonly Remark[];
  /** What else it replaces, and where it does not count. */
  readonly consequences: readonly string[];
}

export interface Done {
  readonly message: string;
  /** Where the page is to look now. */
  readonly where: Where;
}

/** Something that `doctor` does not find in order. */
export interface Trouble {
  readonly text: string;
  readonly remedy: string;
  readonly isFailure: boolean;
}

/** A press of a drawn button, in milliseconds from the first. Without `up` it is still down at `now`. */
export interface TrialRequest {
  readonly where: Where;
  readonly presses: readonly { readonly down: number; readonly up?: number }[];
  readonly now: number;
}

export interface LiveState {
  /** The process of the running wonderd, if there is one. */
  readonly daemon: number | undefined;
  /** The remotes only point, since a page has the focus. */
  readonly onlyPoints: boolean;
  /** Why a saved binding would not reach the running wonderd. */
  readonly notice: string | undefined;
}

export interface Press {
  readonly type: "button";
  readonly isDown: boolean;
  readonly where: Where;
  readonly scancode: number;
  /** Of a button that has a name. */
  readonly title: string | undefined;
}

/** The server sends these as they happen, one a line. */
export type News =
  | { readonly type: "state"; readonly state: LiveState }
  | Press
  | { readonly type: "keymaps" | "window" | "receivers" };
