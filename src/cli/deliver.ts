// Sends a report to all the places that the options name.
import { realPath } from "../project/disk.js";
import { isWithin } from "../project/posix.js";
import { makePalette } from "../report/palette.js";
import { renderReport } from "../report/render.js";
import type { Format, Report } from "../report/report.js";
import type { Io } from "./io.js";
import type { ReportFlags } from "./report-options.js";
import { paletteFor } from "./terminal.js";
import { writeReportFile } from "./write-file.js";

export async function deliver(report: Report, flags: ReportFlags, io: Io): Promise<void> {
  const { format = "text", output, reportDir } = flags;
  const checkout = checkoutAround(report.root, io.env);
  const save = async (file: string, as: Format): Promise<void> =>
    writeReportFile(file, io.cwd, await renderReport(report, as, { palette: makePalette(false), checkout }));
  const graphs = [...(flags.graph ?? [])];

  if (output === undefined || output === "-") {
    io.stdout.write(await renderReport(report, format, { palette: paletteFor(io), checkout }));
  } else {
    await save(output, format);
    // A failed job should say why in its log.
    if (report.diagnostics.length > 0) io.stderr.write(`${report.verdict} The report is in ${output}.\n`);
  }
  if (reportDir !== undefined) {
    await save(`${reportDir}/${report.tool}.yaml`, "yaml");
    await save(`${reportDir}/${report.tool}.html`, "html");
    graphs.push(`${reportDir}/${report.tool}.svg`);
  }
  for (const file of graphs) {
    const { renderGraph } = await import("../report/graph/render.js");
    writeReportFile(file, io.cwd, await renderGraph(report.picture(), file));
  }
}

function checkoutAround(root: string, env: NodeJS.ProcessEnv): string | undefined {
  const named = env.GITHUB_WORKSPACE || env.CI_PROJECT_DIR;
  const checkout = named ? realPath(named) : undefined;
  return checkout !== undefined && isWithin(checkout, root) ? checkout : undefined;
}
