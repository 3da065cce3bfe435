import js from "@eslint/js";
import globals from "globals";

// These are joined end to end before they run, and are older than the checks.
const OLDER = [
  "fluidlib/_cards/{answers,card}.js",
  "fluidlib/app/template/watch.js",
  "fluidlib/explorer/{controls,explorer,presenting,sharing,stage}.js",
  "fluidlib/practice/practice.js",
  "fluidlib/workshops/{_pump_data,logbook}.js",
];

// These are joined to them, and so share their names: each file lists those that it takes and gives.
const JOINED = ["fluidlib/workbench/scripts/*.js", "fluidlib/explorer/*.js", "fluidlib/practice/{lines,revision}.js", "fluidlib/_cards/store/*.js", "fluidlib/_cards/{frame,host,keeping,maths,still}.js"];

export default [
  { ignores: [".venv/", "site/", "fluidlib/app/search/minisearch.js", ...OLDER] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-eval": "error", "no-implied-eval": "error", "prefer-const": "error" } },
  { files: ["fluidlib/_site/scripts/*.js", "fluidlib/app/jupyter/**/*.js", "fluidlib/app/search/*.js"], languageOptions: { globals: globals.browser } },
  { files: JOINED, languageOptions: { globals: globals.browser, sourceType: "script" } },
  { files: ["fluidlib/practice/{drawing_box,progress_card}.js", "fluidlib/_assessment/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["fluidlib/workshops/_studio/{work,kept,report}.js"], languageOptions: { globals: globals.browser, sourceType: "script" } },
  { files: ["fluidlib/workshops/_studio/{brief,desk}.js", "fluidlib/workshops/_hydro/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["fluidlib/_site/node/*.js"], languageOptions: { globals: globals.node } },
];
