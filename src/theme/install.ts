export { installTheme } from "../jobs/theme/install.ts";
