// node solve.mjs RUNS FILE...
// For each EPANET input file, prints a line of JSON about the run, "id pressure flow" for each emitter, and an empty line.
import { readFileSync } from "node:fs";
import { AnalysisStatistic, CountType, InitHydOption, LinkProperty, NodeProperty, Option, Project, Workspace } from "epanet-js";

const [runs, ...paths] = process.argv.slice(2);
const workspace = new Workspace();
await workspace.loadModule();
for (const path of paths) {
  workspace.writeFile("network.inp", readFileSync(path));
  const project = new Project(workspace);
  project.open("network.inp", "network.rpt", "");
  project.openH();
  console.log([JSON.stringify(solve(project)), ...emitters(project), ""].join("\n"));
  project.closeH();
  project.close();
}

// Only the solve is timed: not reading the file, nor ordering the matrix.
function solve(project) {
  let seconds = Infinity;
  for (let run = 0; run < Number(runs); run++) {
    project.initH(InitHydOption.InitFlow);
    const start = performance.now();
    project.runH();
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }

  // EPANET can return without converging.
  const converged = project.getStatistic(AnalysisStatistic.RelativeError) <= project.getOption(Option.Accuracy);
  return { converged, trials: project.getStatistic(AnalysisStatistic.Iterations), seconds, crossing: crossing(project) };
}

// What leaves some laterals' ends for a closed flush manifold, and so enters others.
function crossing(project) {
  const flows = project.getLinkValues(LinkProperty.Flow);
  return flows.reduce((sum, flow, link) => sum + (flow > 0 && project.getLinkId(link + 1).startsWith("PF") ? flow : 0), 0);
}

function* emitters(project) {
  const pressures = project.getNodeValues(NodeProperty.Pressure);
  const flows = project.getNodeValues(NodeProperty.Demand);
  const ids = Array.from({ length: project.getCount(CountType.NodeCount) }, (_, node) => project.getNodeId(node + 1));
  const flowOf = new Map(ids.map((id, node) => [id, flows[node]]));

  // An emitter that is written as a valve spills into a reservoir of its own.
  for (const [node, id] of ids.entries()) {
    if (id.startsWith("E")) yield `${id} ${pressures[node]} ${flowOf.get(`O${id.slice(1)}`) ?? flows[node]}`;
  }
}
