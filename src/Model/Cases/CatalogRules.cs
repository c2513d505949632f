using DripOpt.Model.Catalogs;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Cases;

/// <summary>What makes a catalogue unusable.</summary>
internal static class CatalogRules
{
    /// <summary>Each with the index of the point at fault. A value that is NaN draws none.</summary>
    public static IEnumerable<(int Point, Message Message)> CurveProblems(CatalogPump pump)
    {
        var curve = pump.Curve;
        if (curve.Count < 2)
            yield return (0, new CurveTooShort(pump.Name));
        for (int i = 0; i < curve.Count; i++)
        {
            if (i > 0 && curve[i].FlowM3h <= curve[i - 1].FlowM3h)
                yield return (i, new CurveFlowRepeats(pump.Name));
            else if (i > 0 && curve[i].HeadM > curve[i - 1].HeadM)
                yield return (i, new CurveRises(pump.Name));
            if (curve[i].FlowM3h > 0 && curve[i].Efficiency <= 0)
                yield return (i, new CurveLacksEfficiency(pump.Name));
        }
    }

    /// <summary>Whether a filter is fine enough, and its loss is within what the case allows the control head.</summary>
    public static bool Suits(CatalogFilter filter, FarmCase farm) =>
        filter.OpeningUm <= CatalogFilter.CoarsestUm && filter.LossM <= farm.Losses.ControlHead.HeadM(filter.MaxFlowM3h) * (1 + 1e-9);

    public static IEnumerable<CaseProblem> Gaps(Catalog catalog, FarmCase farm)
    {
        if (catalog.Filters.Count > 0 && !catalog.Filters.Any(filter => Suits(filter, farm)))
            yield return new("catalog.filters", new NoFilterSuits());
        bool allDriplines = catalog.Emitters.Count > 0 && catalog.Emitters.All(row => row.Dripline is not null);
        foreach (var use in Enum.GetValues<PipeKind>()
            .Where(use => !catalog.PipesFor(use).Any() && !(use == PipeKind.Lateral && allDriplines)))
            yield return new("catalog.pipes", new NoPipeFor(use));

        var names = new HashSet<string?>();
        var pipes = catalog.Pipes.Select(row => row.Pipe).Concat(catalog.Emitters.Select(row => row.Dripline).OfType<Pipe>());
        foreach (var pipe in pipes.Where(pipe => !names.Add(pipe.Product) || pipe.Product is null))
            yield return new("catalog.pipes", new PipeNameTaken(pipe.Product));
        foreach (var fitting in catalog.Fittings)
        {
            foreach (string name in fitting.Pipes.Where(name => !names.Contains(name)))
                yield return new("catalog.fittings", new FitsNoPipe(fitting.Name, name));
        }
        foreach (var (_, message) in catalog.Pumps.SelectMany(CurveProblems))
            yield return new("catalog.pumps", message);
    }
}
