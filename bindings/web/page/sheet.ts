// The problem: typed, opened or chosen. And its answer.

import { attempt, type Bench } from "./bench";
import { element, made, onClick, parsed, warnings } from "./dom";
import { Editor } from "./editor";
import { Refusal } from "./engine";
import type { Exhibit, Solved } from "./protocol";
import { OF_THE_READING } from "./state";

/** A file of more bytes than this is solved, but not put in the editor. */
const MOST_EDITED = 200_000;

export class Sheet {
  private readonly editor: Editor;
  private readonly notes = element("problem-notes", HTMLElement);
  private readonly result = element("solved", HTMLElement);
  /** The text whose answer is shown, how it was read, and that answer. */
  private shown: { text: string | Uint8Array; reading: string; solved: Solved } | null = null;

  constructor(private readonly bench: Bench) {
    this.editor = new Editor(
      "problem",
      (text) => bench.state.replaceProblem(text),
      () => bench.refresh(),
    );
    this.offerGallery();
    this.offerFiles();
  }

  get solved(): Solved | null {
    return this.shown?.solved ?? null;
  }

  /** Gives whether there is a problem, and its answer is shown. */
  async show(): Promise<boolean> {
    const { problem, attachment } = this.bench.state;
    const subject = this.bench.state.subject();
    if (this.editor.area.value !== problem) this.editor.area.value = problem;
    const reading = OF_THE_READING.map((name) => subject.options[name]).join();
    if (this.shown?.text === subject.text && this.shown.reading === reading) return true;

    this.shown = null;
    this.editor.mark(null);
    this.result.classList.add("stale");
    const origin = attachment
      ? [made("p", "warning", `${attachment.name} is solved as it is, and cannot be edited here.`)]
      : [];
    this.notes.replaceChildren(...origin);
    if (!attachment && problem.trim() === "") {
      this.result.hidden = true;
      return false;
    }
    return attempt(this.notes, async () => {
      const solved = await this.bench.engine.ask("solve", {}, subject).catch((error: unknown) => {
        if (error instanceof Refusal) {
          this.editor.mark(attachment ? null : error.fault.place);
          this.result.hidden = true;
        }
        throw error;
      });
      const answer = element("answer", HTMLElement);
      answer.replaceChildren(parsed(solved.answer));
      answer.dataset.status = solved.status;
      element("understood", HTMLElement).replaceChildren(parsed(solved.understood));
      this.notes.append(...warnings(solved.warnings));
      this.result.hidden = false;
      this.result.classList.remove("stale");
      this.shown = { text: subject.text, reading, solved };
    });
  }

  private offerGallery(): void {
    const { lessons, classics } = this.bench.catalogue;
    const gallery = element("gallery", HTMLSelectElement);
    const group = (label: string, exhibits: Exhibit[]) =>
      Object.assign(made("optgroup", "", ...exhibits.map((it) => new Option(it.title, it.name))), {
        label,
      });
    gallery.append(group("For a first course", lessons), group("Known problems", classics));
    gallery.addEventListener("change", () => {
      const chosen = [...lessons, ...classics].find((it) => it.name === gallery.value);
      if (!chosen) return;
      this.bench.state.replaceProblem(chosen.text);
      this.bench.refresh();
    });
    // The choice stays while the arrow keys move through the list.
    gallery.addEventListener("blur", () => (gallery.value = ""));
  }

  private offerFiles(): void {
    const chooser = element("file", HTMLInputElement);
    onClick("open", () => chooser.click());
    chooser.addEventListener(
      "change",
      () => void this.open(chooser.files?.[0], false).then(() => (chooser.value = "")),
    );
    for (const name of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(name, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        document.body.classList.toggle("dropping", name === "dragover");
        const isWork = event.target instanceof Element && event.target.closest("#check") !== null;
        if (name === "drop") void this.open(event.dataTransfer.files[0], isWork);
      });
    }
  }

  private async open(file: File | undefined, isWork: boolean): Promise<void> {
    if (!file) return;
    await attempt(this.notes, async () => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const text = new TextDecoder()
        .decode(bytes.subarray(0, isWork ? undefined : MOST_EDITED))
        .replace(/\r\n?/g, "\n");
      const { state } = this.bench;
      if (isWork) {
        state.work = text;
      } else if (bytes.length > MOST_EDITED || text.includes("\ufffd") || text.includes("\0")) {
        // The library unpacks it, and finds its encoding.
        state.replaceProblem("");
        state.attachment = { name: file.name, bytes };
      } else {
        state.replaceProblem(text);
      }
      this.bench.refresh();
    });
  }
}
