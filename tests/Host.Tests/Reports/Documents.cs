using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Handover;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers;

namespace DripOpt.Host.Tests.Reports;

/// <summary>Results to make documents of.</summary>
internal static class Documents
{
    private static readonly LoadedCase VineyardCase = CaseReader.ReadFile(Repository.PathOf("cases/vineyard.yaml"));
    private static readonly Lazy<DesignResult> VineyardResult = new(() => FarmDesigner.Design(VineyardCase.Farm));

    public static DesignDocument Vineyard(DisplayUnits units) => new(VineyardCase, VineyardResult.Value, units);

    /// <summary>A design made by hand, priced and checked. Its energy is a round figure.</summary>
    public static DesignDocument Of(Sample sample, DisplayUnits? units = null)
    {
        var (farm, design) = sample;
        var (materials, check) = (MaterialList.Of(farm, design), DesignChecker.Check(farm, design));
        var solution = new Solution
        {
            Design = design,
            Cost = new(materials.Sum(material => material.Cost), design.HasPump ? 1000 : 0, null),
            Operation = new(10, 2, check.Shifts.Max(shift => shift.FlowM3h), design.Pump.HeadM, design.HasPump ? 5 : 0,
                design.Shifts.Sum(shift => shift.Hours)),
            Materials = materials,
            Constraints = check.Constraints,
            Check = check,
        };
        return new(farm, new() { Status = DesignStatus.Feasible, Solution = solution, Proof = "Sized by hand." },
            units ?? DisplayUnits.Metric);
    }

    /// <summary>A small farm on the map, with its rows at an angle, in which the farm, its money and every pipe bear one name.</summary>
    public static Sample Named(string name, double directionDeg = 60)
    {
        var sample = SampleDesigns.Grid(Farms.Vineyard with { Field = new RectangleField(120, 80) }, 1, 2, 2);
        var frame = new RowFrame(directionDeg);
        var land = new OutlineField([new([.. sample.Farm.Field.Boundary[0].Shell.Select(frame.ToField)], [])])
        {
            Anchor = new(31.2, 30.1),
        };
        sample = sample.WithSubunits(subunit => subunit with
        {
            Lateral = Product(subunit.Lateral),
            Auxiliary = Product(subunit.Auxiliary),
            Manifold = [new(Product(new(30)), 4), subunit.Manifold[0] with { Laterals = subunit.Manifold[0].Laterals - 4 }],
        });
        Reach[] reaches = [.. sample.Design.Reaches.Select(reach => reach with { Pipe = Product(reach.Pipe) })];
        return new(
            sample.Farm with { Name = name, Currency = name, Field = land, Sizing = Sizing.Catalog },
            sample.Design with { Frame = frame, Reaches = reaches });

        Pipe Product(Pipe pipe) => pipe with { Product = name, PricePerM = 1, RatingM = 100, StockLengthM = 50 };
    }

    public static string Text(this DesignDocument document, string name) =>
        Encoding.UTF8.GetString(Deliverables.One(document, name)!.Content.Span);

    public static string Summary(this DesignDocument document)
    {
        using var text = new StringWriter();
        Handover.Summary.Write(text, document);
        return text.ToString();
    }
}
