using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Tests;

public class FarmDesignerTests
{
    private static readonly FarmCase Farm = Farms.Vineyard;

    private static readonly Dictionary<string, FarmCase> Nonsense = new()
    {
        ["field"] = Farm with { Field = new RectangleField(double.NaN, 100) },
        ["crop.emitterSpacing"] = Farm with { Crop = Farm.Crop with { EmitterSpacingM = 0 } },
        ["soil.wiltingPoint"] = Farm with { Soil = Farm.Soil with { WiltingPoint = 0.3 } },
        ["limits.uniformity"] = Farm with { Limits = Farm.Limits with { Uniformity = 90 } },
        ["operation.hoursPerDay"] = Farm with { Operation = Farm.Operation with { HoursPerDay = 30 } },
        ["sizing"] = Farm with { Sizing = Sizing.Catalog },
        ["rules"] = Farm.WithMetricPipes() with { Rules = Rules.Published },
        ["field.outline"] = Farm with { Field = new OutlineField([new([new(0, 0), new(100, 0), new(0, 100)], [])]) },
    };

    public static TheoryData<string> Keys => [.. Nonsense.Keys];

    [Theory]
    [MemberData(nameof(Keys))]
    public void A_nonsensical_case_is_refused_by_its_key(string key) =>
        Assert.StartsWith($"{key}: ", Assert.Throws<ArgumentException>(() => FarmDesigner.Design(Nonsense[key])).Message, StringComparison.Ordinal);
}
