// npm start: the same screen as at /people/, clicked in the terminal.
import { createApp } from "./app.js";
import { PeopleScreen } from "./people-screen.js";
import { openPage } from "./terminal-page.js";

const page = openPage("index.html");
createApp().create(PeopleScreen, { root: page });

function click(selector: string): void {
  const button = page.querySelector<HTMLElement>(selector)!;
  button.click();
  console.log(`Clicked "${button.textContent}": ${page.querySelector("#status")!.textContent}`);
  for (const card of page.querySelectorAll("#people li")) {
    const text = (part: string) => card.querySelector(part)!.textContent;
    console.log(`  ${text(".name").padEnd(7)}${text(".age")}  ${text(".details")}`);
  }
}

click("#show");
click(".birthday");
