// The manual follows the theme chosen in the labs.

import { applyTheme } from "./settings";

applyTheme();
