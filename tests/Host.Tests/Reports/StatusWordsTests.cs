using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Solvers;

namespace DripOpt.Host.Tests.Reports;

public class StatusWordsTests
{
    private static DesignDocument Costing1000(DesignStatus status, double? bound, BoundCoverage covers,
        StopReason stoppedBy = default)
    {
        var sized = Documents.Of(Documents.Named("Plot"));
        var solution = sized.Solution with { Cost = new(900, 100, bound) };
        return new(sized.Farm with { Currency = "EUR" },
            sized.Result with { Status = status, Solution = solution, BoundCovers = covers, StoppedBy = stoppedBy },
                DisplayUnits.Metric);
    }

    [Theory]
    [InlineData(DesignStatus.Optimal, 999.95, "best found, with a gap of 0.01 % over the layouts tried")]
    [InlineData(DesignStatus.Feasible, 980.0, "best found, with a gap of 2.00 % over the layouts tried")]
    [InlineData(DesignStatus.Feasible, null, "best found, with no lower bound")]
    public void A_bound_over_the_layouts_tried_is_never_called_a_proof(DesignStatus status, double? bound, string words)
    {
        var document = Costing1000(status, bound, BoundCoverage.LayoutsTried);
        Assert.StartsWith(words, document.Status());
        Assert.All([document.Summary(), document.Text("report.html")], text =>
            Assert.DoesNotMatch("(?i)optimal|proved|proof", text));
    }

    [Fact]
    public void A_bound_over_all_layouts_is()
    {
        Assert.StartsWith("optimal: proved", Costing1000(DesignStatus.Optimal, 999.95, BoundCoverage.AllLayouts).Status());
        Assert.Equal("feasible, with a gap of 2.00 %: no design that the model allows costs under 980 EUR. The search "
            + "reached its time limit",
            Costing1000(DesignStatus.Feasible, 980, BoundCoverage.AllLayouts, StopReason.Time).Status());
    }
}
