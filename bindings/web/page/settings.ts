// The choice of the method, its rule and the view. An empty value is an option's default.

import type { Bench } from "./bench";
import { element } from "./dom";
import { OF_THE_READING } from "./state";

/** These change how a run looks, and not the run. */
const OF_THE_VIEW = ["layout", "numbers", "row-operations", "versus"];

export class Settings {
  private readonly form = element("settings", HTMLFormElement);

  constructor(private readonly bench: Bench) {
    const methods = bench.catalogue.methods.map(
      (it) =>
        new Option(
          it.title.replace(/^The (.)/, (_, first: string) => first.toUpperCase()),
          it.name,
        ),
    );
    const isTaught = (it: HTMLOptionElement) =>
      ["primal", "big-m", "revised", "dual", "criss-cross"].includes(it.value);
    this.select("method").append(
      ...methods.filter(isTaught),
      ...methods.filter((it) => !isTaught(it)),
    );
    this.form.addEventListener("change", ({ target }) => {
      if (target instanceof HTMLSelectElement) this.change(target.name, target.value);
      else if (target instanceof HTMLInputElement)
        this.change(target.name, target.checked ? "true" : "");
    });
  }

  show(): void {
    const { options, versus, tab } = this.bench.state;
    this.form.hidden = tab === "check";
    element("versus-label", HTMLElement).hidden = tab !== "watch";

    const name = options.get("method") ?? "primal";
    const method =
      this.bench.catalogue.methods.find((it) => it.name === name) ??
      this.bench.catalogue.methods.find((it) => it.name === "primal");
    const rules = method?.rules ?? [];
    this.select("rule").replaceChildren(...rules.map((it) => new Option(it)));
    this.select("versus").replaceChildren(
      new Option("no other rule", ""),
      ...rules.map((it) => new Option(it)),
    );
    const values = new Map([...options, ["method", method?.name ?? ""], ["versus", versus]]);
    for (const control of this.form.elements) {
      if (control instanceof HTMLInputElement) {
        control.checked = values.get(control.name) === "true";
      } else if (control instanceof HTMLSelectElement) {
        control.value = values.get(control.name) ?? "";
        control.selectedIndex = Math.max(0, control.selectedIndex);
      }
    }
    this.select("phase-one").disabled = !["primal", "revised"].includes(method?.name ?? "");
  }

  private change(name: string, value: string): void {
    const { state } = this.bench;
    if (name === "versus") state.versus = value;
    else if (value) state.options.set(name, value);
    else state.options.delete(name);

    if (name === "method") {
      // Another method has other rules.
      const kept = [...OF_THE_VIEW, ...OF_THE_READING, "method", "slacks", "as-published"];
      state.options = new Map([...state.options].filter(([option]) => kept.includes(option)));
      state.versus = "";
    } else if (name === "row-operations" && value && !state.options.has("layout")) {
      state.options.set("layout", "tableau");
    }
    if (name === "rule") state.step = 0;
    else if (!OF_THE_VIEW.includes(name)) state.rewind();
    this.bench.refresh();
  }

  private select(name: string): HTMLSelectElement {
    return this.form.elements.namedItem(name) as HTMLSelectElement;
  }
}
