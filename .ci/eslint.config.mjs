import js from "@eslint/js";
import globals from "globals";

// A page's scripts are joined into one, so they share their globals.
export default [js.configs.recommended, { files: ["**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } }];
