// The masthead's login and theme controls.

import * as api from "./api.js";
import { button, byId, dialog, el, field, guarded, input } from "./dom.js";

const THEME = "spotgate.theme";
const root = document.documentElement;
root.dataset.theme =
  localStorage.getItem(THEME) ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

function switchTheme() {
  root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
  localStorage.setItem(THEME, root.dataset.theme);
}

const demoLogins = async () =>
  (await api.call("MetaData/GetVenue")).filter((each) => each.tag === "DemoLogin");

/** Resolves when the dialog closes, logged in or not. */
export async function askToLogIn() {
  const shortcuts = (await demoLogins()).map(({ UserName, Password }) =>
    button(UserName, () => {
      Object.assign(form.elements.UserName, { value: UserName });
      Object.assign(form.elements.Password, { value: Password });
      form.requestSubmit();
    }),
  );
  const content = el(
    "div.fields",
    {},
    shortcuts.length > 0 && el("div.buttons.span", {}, el("span.muted", {}, "Demo users"), shortcuts),
    field(
      "User name",
      input("UserName", {
        required: true,
        autofocus: true,
        autocomplete: "username",
        value: api.session?.UserName,
      }),
      true,
    ),
    field(
      "Password",
      input("Password", { required: true, type: "password", autocomplete: "current-password" }),
    ),
    field(
      "One-time code, if you have one",
      input("Code", { inputmode: "numeric", autocomplete: "one-time-code" }),
    ),
  );
  const { box, form } = dialog({ title: "Log in to Spotgate", content, action: "Log in", submit: api.logIn });
  await new Promise((resolve) => box.addEventListener("close", resolve));
}

/** `changed` is called after each login or logout made here. */
export function showAccount(changed, demos = []) {
  const then = (work) =>
    guarded(async () => {
      await work();
      changed();
    });
  const { UserName, Member } = api.session ?? {};
  const quick = demos.map((demo) =>
    button(
      `Log in as ${demo.UserName}`,
      then(() => api.logIn({ UserName: demo.UserName, Password: demo.Password })),
    ),
  );
  const controls = api.session
    ? [
        el("span", {}, UserName, el("span.muted", {}, Member ? ` · ${Member}` : "")),
        button("Log out", then(api.logOut)),
      ]
    : [...quick, button("Log in…", then(askToLogIn))];
  byId("account").replaceChildren(
    ...controls,
    button("◐", switchTheme, { "aria-label": "Light or dark", title: "Light or dark" }),
  );
}
