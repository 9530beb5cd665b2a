import { writeFileSync } from "node:fs";
import { entryPoints } from "../support/entry-points.js";
import { currentReport, reportPath } from "./report.js";

for (const entry of entryPoints) writeFileSync(reportPath(entry), currentReport(entry));
