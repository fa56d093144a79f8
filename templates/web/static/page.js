// The server decides and words everything. This sends files, waits, and shows what comes back.
import { drafts, remember, remembered } from "./drafts.js";

const byId = (id) => document.getElementById(id);
const chooser = byId("chooser");
const STOPPED = "exap is not answering. If it was stopped, start it again with: exap serve";

const UNSAVED = "You have not downloaded the workbook with your entries. Go on, and lose them?";

let job = remembered("job"); // This tab's job. No other tab knows it.
let turn = 0; // Counts what the user has asked for, so that a late answer is never shown.
let trial = 0; // The same, for a target that is being tried.
let sending = Promise.resolve(); // Uploads go in order, as each builds on the one before.

async function ask(address, options) {
  const response = await fetch(address, options).catch(() => Promise.reject(new Error(STOPPED)));
  if (!response.ok) throw Object.assign(new Error(await response.text()), { status: response.status });
  return response;
}

function announce(text) {
  if (byId("status").textContent !== text) byId("status").textContent = text;
}

function complain(error) {
  byId("alert").textContent = error.message;
}

function showProgress(task, fraction) {
  byId("working").hidden = false;
  byId("task").textContent = task;
  if (fraction > 0) byId("bar").value = fraction;
  else byId("bar").removeAttribute("value");
  announce(task);
}

// An old verdict must never stand beside new files.
function wipe(started) {
  for (const id of ["alert", "result", "files", "status"]) byId(id).replaceChildren();
  byId("working").hidden = true;
  byId("clear").hidden = !started;
  document.body.classList.toggle("started", started);
  document.title = "exap";
  return ++turn;
}

function showOutcome(html) {
  // The server's templates have escaped the user's text.
  const parts = new DOMParser().parseFromString(html, "text/html");
  for (const id of ["files", "result"]) byId(id).replaceChildren(...parts.getElementById(id).childNodes);
  byId("working").hidden = true;
  const headline = byId("headline");
  document.title = `${headline.dataset.file} - exap`;
  announce(headline.textContent);
  remember("unsaved", byId("entered") !== null && remembered("downloaded") !== job);
  drafts.restore(headline.dataset.file);
  showBase();
  byId("report")?.addEventListener("load", () => byId("writing")?.remove());
  scrollTo(0, 0);
  (byId("result").querySelector("[data-focus]") ?? headline).focus({ preventScroll: true });
}

async function bodyOf(files, choices) {
  const { mostBytes, mostFiles, tooLarge } = chooser.dataset;
  if (files.length > mostFiles || files.reduce((sum, file) => sum + file.size, 0) > mostBytes) throw new Error(tooLarge);
  const body = new FormData();
  for (const file of files) {
    const unreadable = `${file.name} cannot be read. If it is a folder, drop the files in it; if it is open, close it.`;
    const data = await file.arrayBuffer().catch(() => Promise.reject(new Error(unreadable)));
    body.append("files", new Blob([data]), file.name);
  }
  for (const [name, value] of choices) body.append(name, value);
  if (job) body.append("after", job);
  return body;
}

function mayLoseEntries() {
  return !remembered("unsaved") || confirm(UNSAVED);
}

// `request` starts a job that takes the place of this tab's.
function send(request) {
  const sent = sending.then(async () => remember("job", (job = (await (await request()).json()).id)));
  sending = sent.catch(() => {});
  return sent;
}

function run(files, choices = []) {
  if (files.length && !mayLoseEntries()) return;
  return follow(send(async () => ask("/jobs", { method: "POST", body: await bodyOf(files, choices) })));
}

// The page stays as it is until the server has taken the entries.
async function enter(form, submitter) {
  if (form.ariaBusy === "true") return;
  const [mine, address] = [turn, `/jobs/${job}/${form.dataset.action}`];
  const body = new URLSearchParams(new FormData(form, submitter));
  const complaint = form.querySelector(".complaint");
  form.ariaBusy = "true";
  complaint.replaceChildren();
  try {
    const id = await send(() => ask(address, { method: "POST", body }));
    remember("unsaved", true);
    drafts.saved(form);
    if (mine === turn) follow(id);
  } catch (error) {
    complaint.textContent = error.message;
    complaint.scrollIntoView({ block: "nearest" });
  } finally {
    form.ariaBusy = "false";
  }
}

async function tryTarget(form, pause) {
  const [mine, shown, complaint] = [++trial, form.querySelector(".tried"), form.querySelector(".complaint")];
  shown.ariaBusy = "true";
  await new Promise((resume) => setTimeout(resume, pause));
  if (mine !== trial) return;
  const answer = await ask(`/jobs/${job}/try`, { method: "POST", body: new URLSearchParams(new FormData(form)) })
    .then((response) => response.json())
    .catch((error) => ({ html: "", message: error.message }));
  if (mine !== trial) return;
  shown.replaceChildren(...new DOMParser().parseFromString(answer.html, "text/html").body.childNodes);
  complaint.textContent = answer.message ?? "";
  shown.ariaBusy = "false";
}

function showBase() {
  for (const form of document.querySelectorAll(".trial")) {
    form.hidden = form.dataset.target !== byId("base").value;
    if (!form.hidden && drafts.has(form)) tryTarget(form, 0);
  }
}

async function follow(sent) {
  const mine = wipe(true);
  showProgress("Reading", 0);
  scrollTo(0, 0);
  try {
    const id = await sent;
    for (let pause = 40; mine === turn; pause = Math.min(pause * 1.3, 300)) {
      const answer = await (await ask(`/jobs/${id}`)).json();
      if (mine !== turn) return;
      if (answer.state !== "working") return showOutcome(answer.html);
      showProgress(answer.task, answer.fraction);
      await new Promise((resume) => setTimeout(resume, pause));
    }
  } catch (error) {
    if (mine !== turn) return;
    if (error.status === 404) forget();
    wipe(job !== null);
    complain(error);
  }
}

function forget() {
  if (job) fetch(`/jobs/${job}`, { method: "DELETE", keepalive: true }).catch(() => {});
  job = remember("job", null);
  remember("unsaved", false);
}

function startAgain() {
  if (!mayLoseEntries()) return;
  drafts.clear();
  wipe(false);
  sending = sending.then(forget);
  announce("Cleared.");
  chooser.focus();
}

// Fetched, not followed, so that the wait and any failure show on the page.
async function download(link) {
  if (link.ariaBusy === "true") return;
  const label = link.textContent;
  link.ariaBusy = "true";
  if (!link.closest("#entered")) link.textContent = `Making ${label}…`;
  byId("alert").replaceChildren();
  announce(link.textContent);
  try {
    const [response, saver] = [await ask(link.href), document.createElement("a")];
    saver.href = URL.createObjectURL(await response.blob());
    byId("alert").textContent = decodeURIComponent(response.headers.get("Exap-Warning") ?? "");
    saver.download = link.download;
    saver.click();
    setTimeout(() => URL.revokeObjectURL(saver.href), 60_000);
    const entered = link.closest("#entered");
    if (entered && remember("downloaded", entered.dataset.job) === job) remember("unsaved", false);
    announce(`Downloaded ${link.download}`);
  } catch (error) {
    complain(error);
  } finally {
    link.ariaBusy = "false";
    link.textContent = label;
  }
}

async function runExample(name) {
  const data = await (await ask(`/workbooks/${name}`)).blob();
  await run([new File([data], name)]);
}

chooser.addEventListener("change", () => {
  const files = [...chooser.files];
  chooser.value = ""; // So that the same file, once corrected, can be chosen again.
  if (files.length) run(files);
});

document.addEventListener("click", (event) => {
  const control = event.target.closest("a, button");
  if (!control) return;
  if (control.matches("#clear, #cancel")) startAgain();
  else if (control.matches("#add")) chooser.click();
  else if (control.matches(".keep")) enter(control.form);
  else if (control.dataset.example) runExample(control.dataset.example).catch(complain);
  else if (control.matches(".downloads a[download]")) {
    event.preventDefault();
    download(control);
  }
});

document.addEventListener("change", (event) => {
  // What was said about one file does not hold for another.
  if (event.target.name !== "main") return;
  for (const field of event.target.form.querySelectorAll("select, input")) if (field !== event.target) field.value = "";
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target.matches(".trial")) return;
  if (event.target.dataset.action) enter(event.target, event.submitter);
  else run([], [...new FormData(event.target)]);
});

// A script or an assistive tool may send only one of the two.
for (const type of ["input", "change"]) {
  document.addEventListener(type, ({ target }) => {
    if (!drafts.note(target)) return;
    if (target.id === "base") showBase();
    else if (target.closest(".values")) tryTarget(target.form, 250);
  });
}

document.addEventListener("reset", ({ target }) => {
  drafts.drop(target);
  tryTarget(target, 0);
});

document.addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  if (event.dataTransfer.files.length) run([...event.dataTransfer.files]);
});

// The report's frame would swallow a file dropped on it, so it lets drags through until the pointer is back.
for (const type of ["blur", "dragenter", "focus", "pointermove"]) {
  addEventListener(type, () => {
    const away = type === "dragenter" || (type === "blur" && document.activeElement !== byId("report"));
    document.body.classList.toggle("away", away);
  });
}

// The browser does not say whether the tab is closed or reloaded, so it asks for both.
addEventListener("beforeunload", (event) => {
  if (remembered("unsaved") || (byId("answers") && drafts.has(byId("answers")))) event.preventDefault();
});

if (job) follow(job);
