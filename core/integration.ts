/** The contracts between the core and the plugins for outside programs. They are inner ones, and may change. */
import type { Pipeline } from "./pipeline/pipeline.ts";
import type { Grab } from "./engine/grabs.ts";
import type { FactName, Facts } from "./facts.ts";
import type { Log } from "./messages/log.ts";
import type { Options, OptionSpecs } from "./options.ts";
import type { ActionPlugin, FocusPlugin, OutputContext, OutputPlugin } from "./plugin.ts";

/** All that wonderd has to do with one outside thing. No integration imports another. */
export interface IntegrationPlugin {
  readonly kind: "integration";
  readonly name: string;
  /** Its own options of the daemon. */
  readonly options?: OptionSpecs;
  /** The plugins that it brings along. */
  readonly provides?: (services: Services) => readonly (ActionPlugin | OutputPlugin | FocusPlugin)[];
  /** What other plugins can ask of it, also in a command that starts no integration. */
  readonly offers?: readonly Offer[];
  /** It is started only by a command that follows one of these. */
  readonly reports?: readonly FactName[];
  /** Throws a `UserError` if the daemon must not start. No device has been touched yet. */
  readonly preflight?: (options: Options) => Promise<void>;
  /** The devices are open by now. Resolves when it has reported what holds at present. */
  readonly start?: (host: Host) => void | Promise<void>;
}

/** What a started integration has. Whatever it sets up through this ends with it. */
export interface Host extends Pick<OutputContext, "on" | "replaying"> {
  readonly options: Options;
  readonly log: Log;
  readonly services: Services;
  /** The focus plugins, those from `--plugin` included. */
  readonly focus: readonly FocusPlugin[];
  /** For what the members below do not cover, such as the keymaps. Call `catchUp` before changing anything there. */
  readonly pipeline: Pipeline;
  readonly facts: Readonly<Facts>;
  /** Brings the timeline up to the present. */
  catchUp(): void;
  /** Where several integrations report one fact, the first in `main.ts` that has a value counts. */
  report<Name extends FactName>(name: Name, value: Facts[Name]): void;
  /** For a fact that nothing announces. `read` is asked before each report and alarm, so it must be quick. */
  probe<Name extends FactName>(name: Name, read: () => Facts[Name]): void;
  watch<Name extends FactName>(name: Name, changed: (value: Facts[Name]) => void): void;
  grab(grab: Grab): Disposable;
  /** Has this run when the integration ends. */
  defer(end: () => unknown): void;
}

/** A kind of service. It is declared in a library, so that neither side need know the other. */
export class Service<Kind> {
  offer(value: Kind): Offer<Kind> {
    return { service: this, value };
  }
}

export interface Offer<Kind = unknown> {
  readonly service: Service<Kind>;
  readonly value: Kind;
}

/** Gives every offer of a service, in the order of `main.ts`. There may be none. */
export type Services = <Kind>(service: Service<Kind>) => readonly Kind[];
