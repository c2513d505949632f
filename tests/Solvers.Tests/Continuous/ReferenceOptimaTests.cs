using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Tests.Continuous;

public class ReferenceOptimaTests
{
    private static readonly string[] Lines = [.. File.ReadLines(
        Repository.PathOf("tests/Solvers.Tests/Continuous/farm_optima.csv")).Skip(1)];

    public static TheoryData<string> Rows { get; } = [.. Lines.Skip(1)];

    [Theory]
    [MemberData(nameof(Rows))]
    public void The_optimum_of_a_separate_solver_is_met_and_proved(string row)
    {
        var cells = Cells(row);
        double Figure(string column) => double.Parse(cells[column]);

        var result = FarmDesigner.Design(Farm(cells));

        Assert.Equal(DesignStatus.Optimal, result.Status);
        var solution = result.Solution!;
        // The table's own rounding, which is far inside 0.01 %.
        Assert.Equal(Figure("optimum"), solution.Cost.Total, 0.05 + 1e-6 * Figure("optimum"));
        Assert.InRange(solution.Cost.Gap!.Value, 0, 1e-7);
        Assert.Equal(new((int)Figure("submains"), (int)Figure("rows"), (int)Figure("ne"), (int)Figure("nl")), solution.Grid);
        Assert.Equal(Figure("shifts"), solution.Design.Shifts.Count);
        Assert.Equal(Figure("emitter_head_m"), solution.Operation.EmitterHeadM, 0.003);
        Assert.Equal(Figure("tdh_m"), solution.Operation.TotalHeadM, 0.005);
        Assert.Equal(Figure("hours_per_day"), solution.Operation.HoursPerDay, 0.006);
        foreach (var (kind, column) in Enum.GetValues<PipeKind>().Zip(["DL", "DR", "DM", "DA", "DS", "DN"]))
            Assert.Equal(Figure(column), solution.DiametersMm![kind], 0.005 + 2e-4 * Figure(column));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(11)]
    [InlineData(20)]
    [InlineData(21)]
    public void Nelder_Mead_finds_the_same_optimum_and_claims_no_proof(int row)
    {
        var cells = Cells(Lines[row + 1]);

        var result = FarmDesigner.Design(Farm(cells), new() { Solver = ContinuousSolver.NelderMead, Comparisons = false });

        Assert.Equal(DesignStatus.Feasible, result.Status);
        Assert.Null(result.Solution!.Cost.LowerBound);
        Assert.Equal(1, result.Solution.Cost.Total / double.Parse(cells["optimum"]), 1e-4);
    }

    [Fact]
    public void Each_other_shift_count_gets_its_own_optimum()
    {
        var expected = Lines.Skip(1).Select(Cells).Where(cells => cells["change"] == "field 550 x 330 m").ToList();

        var options = FarmDesigner.Design(Farms.Orchard).ShiftOptions;

        Assert.Equal(expected.Select(cells => int.Parse(cells["shifts"])), options.Select(option => option.Shifts));
        foreach (var (cells, option) in expected.Zip(options))
        {
            Assert.Equal(double.Parse(cells["optimum"]), option.Cost.Total, 0.2);
            Assert.Equal(DesignStatus.Optimal, option.Cost.Status);
        }
    }

    private static Dictionary<string, string> Cells(string row) => Lines[0].Split(',').Zip(row.Split(',')).ToDictionary();

    private static FarmCase Farm(Dictionary<string, string> cells)
    {
        var farm = cells["case"] switch
        {
            "vineyard" => Farms.Vineyard,
            "almonds" => Farms.Almonds,
            "tomatoes" => Farms.Tomatoes,
            _ => Farms.Orchard
        };
        foreach (string change in cells["change"].Split("; ", StringSplitOptions.RemoveEmptyEntries))
        {
            farm = change.Split(' ') switch
            {
                ["field", var length, "x", var width, "m"] =>
                    farm with { Field = new RectangleField(double.Parse(length), double.Parse(width)) },
                ["uniformity", var percent, "%"] =>
                    farm with { Limits = farm.Limits with { Uniformity = double.Parse(percent) / 100 } },
                ["rules", "corrected"] => farm with { Rules = Rules.Corrected },
                _ => throw new FormatException(change),
            };
        }
        return cells["forced_shifts"] is "" ? farm
            : farm with { Operation = farm.Operation with { Shifts = int.Parse(cells["forced_shifts"]) } };
    }
}
