# EPANET solves the export of the example cases and of seeded random farms, and must agree at every emitter.
npm ci --prefix benchmarks/Epanet --no-audit --no-fund
dotnet run --project benchmarks --no-build -- epanet
