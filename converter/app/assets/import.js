// Import, from a table or from a BR IFIC database.

import { card, companion, moreOptions, optionFields } from "./controls.js";
import { calculations, fillingDetails } from "./fill.js";
import { MapForm } from "./map-form.js";
import { Workspace } from "./workspace.js";

function fillingForm(session) {
  const calculating = calculations(session.options);
  calculating.append(companion("profile", session));
  return [calculating, moreOptions(session.options, "category", "spelling")];
}

function databaseScreen(session) {
  const { file, options, companions } = session;
  const files = { source: file.id, profile: companions.profile?.id };
  return new Workspace({
    session,
    doing: "Importing",
    form: [
      card("What to take", optionFields(options, "adm", "all_bands")),
      ...fillingForm(session),
    ],
    order: () =>
      options.adm ? { job: "database", files, options } : "Give the symbol of your administration.",
    draw: fillingDetails,
  });
}

function tableScreen(session) {
  const { file, options, companions, memory } = session;
  const files = { source: file.id, map: companions.map?.id, profile: companions.profile?.id };
  const form = (memory.map ??= new MapForm());
  return new Workspace({
    session,
    doing: "Importing",
    form: [companion("map", session), form.tableCard, form.keysCard, ...fillingForm(session)],
    order: () => ({ job: "table", files, options, map: form.map }),
    obstacle() {
      const keys = form.lackingUnits;
      return keys.length ? `First choose the unit of: ${keys.join(", ")}.` : "";
    },
    draw(view) {
      form.show(view);
      return view.saves ? fillingDetails(view) : [];
    },
  });
}

export function importScreen(session) {
  return session.file.kind === "database" ? databaseScreen(session) : tableScreen(session);
}
