import { createApp } from "./app.js";
import { PeopleScreen } from "./people-screen.js";

createApp().create(PeopleScreen, { root: document.body }).showEveryone();
