// All that the page shows follows from its state, which its address holds.

import type { Subject } from "./engine";

export const TABS = ["watch", "pivot", "check", "take"] as const;
export type Tab = (typeof TABS)[number];

/** The options that say how a problem is read. */
export const OF_THE_READING = ["input-format", "maximize", "minimize"];

/** A file that is too long to edit, or is not plain text. It has no place in the address. */
export interface Attachment {
  name: string;
  bytes: Uint8Array;
}

export class State {
  problem = "";
  attachment: Attachment | null = null;
  /** By their names on the command line. */
  options = new Map<string, string>();
  tab: Tab = "watch";
  /** The rule that runs beside the chosen one. */
  versus = "";
  step = 0;
  /** The reader's own pivots. */
  played: string[] = [];
  work = "";

  static of(fragment: string): State {
    const state = new State();
    for (const pair of fragment.replace(/^#/, "").split("&").filter(Boolean)) {
      const [name = "", ...rest] = pair.split("=");
      state.set(decoded(name), rest.length > 0 ? decoded(rest.join("=")) : "true");
    }
    return state;
  }

  private set(name: string, value: string): void {
    if (name === "problem" || name === "versus" || name === "work") this[name] = value;
    else if (name === "tab") this.tab = TABS.find((tab) => tab === value) ?? "watch";
    else if (name === "step") this.step = Number.parseInt(value) || 0;
    else if (name === "played") this.played = value.split("\n").filter(Boolean);
    else this.options.set(name, value || "true");
  }

  fragment(tab: Tab = this.tab): string {
    const own = {
      tab: tab === "watch" ? "" : tab,
      versus: this.versus,
      step: this.step ? String(this.step) : "",
      played: this.played.join("\n"),
      work: this.work,
    };
    const pairs = [
      ["problem", this.problem],
      ...this.options,
      ...Object.entries(own).filter(([, value]) => value),
    ];
    return `#${pairs.map((pair) => pair.map(encoded).join("=")).join("&")}`;
  }

  subject(): Subject {
    return {
      text: this.attachment?.bytes ?? this.problem,
      options: Object.fromEntries(this.options),
    };
  }

  /** Another problem or method begins another run. */
  rewind(): void {
    this.step = 0;
    this.played = [];
  }

  /** The options that name a problem's variables, or say how to read it, go with it. */
  replaceProblem(text: string): void {
    this.problem = text;
    this.attachment = null;
    for (const name of ["basis", "pivots", ...OF_THE_READING]) this.options.delete(name);
    this.rewind();
  }
}

function encoded(text: string): string {
  // Half a surrogate pair cannot be encoded, and mail programs end a link at a bracket.
  const whole = encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd"));
  return whole.replace(/[()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** A plus stands for a space only where true ones are encoded and no space is, as a form would have it. */
function decoded(text: string): string {
  const spaced = /%2B/i.test(text) && !text.includes("%20") ? text.replaceAll("+", " ") : text;
  return spaced.replace(/(%[\da-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  });
}
