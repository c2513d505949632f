using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Model.Costs;

/// <summary>One product to order.</summary>
/// <param name="Unit">"m", "roll", "stick" or "piece".</param>
/// <param name="Cost">Null where the case gives no price.</param>
internal sealed record OrderLine(Supply Kind, Sentence Description, string? Product, double Quantity, string Unit, double? Cost)
{
    public double? UnitPrice => Cost / Quantity;
}

/// <summary>The material list as a dealer wants it: a row for each product, without the labour, and with what has no price.</summary>
internal static class OrderList
{
    // Pipe comes in sticks up to this length, and in rolls beyond it.
    private const double LongestStickM = 13;

    // A pump on the ground draws water up no further.
    private const double MostSuctionM = 6;

    public static List<OrderLine> Of(FarmCase farm, Design design, CheckReport check)
    {
        var problem = DesignProblem.Of(farm, design);
        return
        [
            .. MaterialList.WithUnpriced(farm, design).Where(line => line is { Supply: not null, Quantity: > 0 })
                .GroupBy(line => (line.Supply, line.Product, line.IsPriced,
                    Name: line.Product is null ? line.DealersName?.ToString() ?? line.Item : null))
                .OrderBy(lines => lines.Key.Supply).ThenBy(lines => lines.First().DealersName?.Part, StringComparer.Ordinal)
                .ThenBy(lines => lines.First().DiameterMm).Select(lines => Line(problem, design, check, [.. lines])),
        ];
    }

    /// <summary>With its motor and, where the water is too deep for suction, its kind.</summary>
    public static Sentence PumpToBuy(DesignProblem problem, Design design, CheckReport check)
    {
        var (economics, shaftKw) = (problem.Case.Economics, check.Shifts.Max(shift => shift.PowerKw));
        string kind = -problem.Source.LowestHeadM(design.Pump.FlowM3h) > MostSuctionM ? "submersible pump" : "pump";
        string drive = design.Pump.Product?.MinSpeed < 1 ? " and a variable-speed drive" : "";
        var driver = economics.EnergySource == EnergySource.Electricity
            ? (Sentence)$"a motor of {Motor.For(shaftKw, economics.MotorSizes).Name}{drive}"
            : (Sentence)$"an engine that gives {new Quantity(shaftKw, Measure.Power):0.#} continuously";
        return $"{kind} for {Flow(design.Pump.FlowM3h):0.#} at {Height(design.Pump.HeadM):0.#} of total head, with {driver}";
    }

    private static OrderLine Line(DesignProblem problem, Design design, CheckReport check, Material[] lines)
    {
        var first = lines[0];
        double quantity = lines.Sum(line => line.Quantity), flowM3h = Station.FlowM3h(design);
        var line = new OrderLine(first.Supply!.Value, first.DealersName?.Sentence ?? $"{first.Item}", first.Product, quantity, first.Unit,
            first.IsPriced ? lines.Sum(one => one.Cost) : null);
        if (first.Group == MaterialGroup.Pipes)
        {
            line = line.Kind == Supply.Dripline ? line with { Description = $"dripline" } : line;
            string unit = first.StockLengthM > LongestStickM ? "roll" : "stick";
            return first.StockLengthM is not { } stockM ? line : line with
            {
                Description = $"{line.Description}, in {unit}s of {Length(stockM):0.#}",
                Quantity = Math.Round(quantity / stockM),
                Unit = unit,
            };
        }
        return first.Item switch
        {
            _ when line.Kind == Supply.Emitter => line with { Description = Emitters(problem, design, first) },
            _ when line.Kind == Supply.Pump => line with { Description = PumpToBuy(problem, design, check), Quantity = 1, Unit = "piece" },
            Station.ControlHeadItem => line with
            {
                Description = $"{(line.Kind == Supply.Filter ? $"filter of {CatalogFilter.CoarsestUm} µm or finer, " : "")}"
                    + $"water meter and fertiliser injector, for {Flow(flowM3h):0.#}",
                Cost = line.Cost > 0 ? line.Cost : null,
            },

            // A listed fitting may fit several sizes, and its own name then says what it is.
            _ when lines.DistinctBy(one => one.DealersName?.ToString()).Count() > 1 =>
                line with { Description = $"{first.DealersName!.Part}" },
            _ => line,
        };
    }

    private static Sentence Emitters(DesignProblem problem, Design design, Material line)
    {
        var field = problem.Fields.First(one => line.Item == MaterialList.EmittersItem(problem, one));
        return $"{(field.Emitter.Compensates ? "pressure-compensating " : "")}{(line.Product is null ? line.Item : "emitters")}, "
            + $"{EmitterFlow(field.Emitter.FlowLph):0.##} at {Head(field.Emitter.HeadM):0.#}, "
            + $"{Length(design.RowsOf(field.Index).EmitterSpacingM):0.##} apart";
    }
}
