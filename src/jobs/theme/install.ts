export { installTheme } from "../../theme/install.ts";
