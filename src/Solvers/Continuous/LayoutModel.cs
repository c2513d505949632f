using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Shifts;
using static DripOpt.Solvers.Continuous.ClosedForms;

namespace DripOpt.Solvers.Continuous;

/// <summary>The loss that some pipes may have together, as a line in the mean emitter head.</summary>
internal readonly record struct Allowance(double ConstantM, double PerHead)
{
    public double At(double headM) => ConstantM + PerHead * headM;
}

/// <summary>A layout with its bores and its mean emitter head, priced.</summary>
/// <param name="LogBores">By <see cref="PipeKind"/>, in mm.</param>
internal sealed record SizedLayout(
    LayoutModel Model, double[] LogBores, double HeadM, double EmitterFlowM3h,
    double SubunitLossM, double SupplyLossM, double TotalHeadM, double Capital, double Energy)
{
    public double Total => Capital + Energy;
    public double FlowM3h => Model.Layout.OpenEmitters * EmitterFlowM3h;
    public double ShiftHours => Model.Farm.Rules.LitresPerDay / 1000 / EmitterFlowM3h;

    public double DiameterMm(PipeKind kind) => Math.Max(Model.Farm.Farm.Limits.MinDiameterMm, Math.Exp(LogBores[(int)kind]));
}

/// <summary>One layout's cost and limits, as sums of power laws in its six bores and its mean emitter head.</summary>
internal sealed class LayoutModel
{
    /// <summary>Pipes are indexed by <see cref="PipeKind"/>: the subunit's four, then the supply's two.</summary>
    public const int Submain = (int)PipeKind.Submain, Main = (int)PipeKind.Main, Kinds = Main + 1;

    public static readonly double LogMaxBore = Math.Log(FarmModel.MaxDiameterMm);

    private readonly Allowance[] _subunitAllowances;
    private readonly double _fixedCost;

    public LayoutModel(FarmModel model, ShiftLayout layout)
    {
        (Farm, Layout) = (model, layout);
        var (farm, grid, rules) = (model.Farm, layout.Grid, model.Rules);
        LateralArmM = (grid.EmittersPerLateral - 1) * farm.Crop.EmitterSpacingM / 2;
        ManifoldArmM = (grid.LateralsPerManifold - 1) * farm.Crop.LateralSpacingM / 2;
        ReliefM = 2 * (Math.Abs(model.Slope.SlopeX) * LateralArmM + Math.Abs(model.Slope.SlopeY) * ManifoldArmM);
        double share = 2 * (1 - rules.HeadRatio);
        _subunitAllowances = rules.Published
            ? [new(share * farm.Emitter.HeadM - ReliefM, 0)]
            : [new(-ReliefM, share), new(-2 * rules.LeastHeadM - ReliefM, 2), new(2 * rules.GreatestHeadM - ReliefM, -2)];
        _fixedCost = model.Space.Emitters * farm.Emitter.Price + 2 * Risers * farm.Prices.EndPlug
            + grid.Subunits * farm.Prices.Regulator;
        Pipes = [Lateral(), Riser(), Manifold(), Auxiliary(), SubmainPipe(), MainPipe()];
    }

    public FarmModel Farm { get; }
    public ShiftLayout Layout { get; }
    public PipeTerms[] Pipes { get; }
    public double LateralArmM { get; }
    public double ManifoldArmM { get; }

    /// <summary>From a subunit's lowest emitter to its highest.</summary>
    public double ReliefM { get; }

    public double SubunitEmitters => (double)Grid.EmittersPerLateral * Grid.LateralsPerManifold;

    public Allowance SupplyAllowance => Farm.Farm.Limits.SupplyLoss is { } share ? new(0, share) : new(double.PositiveInfinity, 0);

    private SubunitGrid Grid => Layout.Grid;
    private Prices Prices => Farm.Farm.Prices;
    private double Risers => 2.0 * Grid.Submains * Farm.Space.Tiling.LateralRows;
    private double SideXM => Farm.Land.LengthM / (2 * Grid.Submains);
    private double SideYM => Farm.Land.WidthM / Grid.Rows;

    /// <summary>The tightest of the limits on the loss within a subunit.</summary>
    public Allowance SubunitAllowance(double headM)
    {
        var tightest = _subunitAllowances[0];
        foreach (var allowance in _subunitAllowances)
            tightest = allowance.At(headM) < tightest.At(headM) ? allowance : tightest;
        return tightest;
    }

    /// <summary>The emitters that a submain or the main feeds at its inlet.</summary>
    public double InletEmitters(int pipe) => pipe == Main ? Layout.OpenEmitters : Layout.OpenEmitters / Grid.Submains;

    /// <summary>The least bore that keeps to the velocity limit, as a logarithm; no limit within a subunit.</summary>
    public double LogVelocityBore(int pipe, double logFlow) => pipe < Submain
        ? double.NegativeInfinity
        : (Math.Log(VelocityMPerS(InletEmitters(pipe), 1) / Farm.Farm.Limits.MaxVelocityMPerS) + logFlow) / 2;

    /// <summary>The logarithms of the mean heads that could work if pipes lost nothing; null if none could.</summary>
    public (double Least, double Greatest)? LogHeadRange()
    {
        var (rules, emitter) = (Farm.Rules, Farm.Farm.Emitter);
        if (rules.Window(Layout.OpenEmitters, Layout.Shifts) is not var (leastLph, greatestLph))
            return null;
        double widestLph = 1000 * Farm.Farm.Limits.MaxVelocityMPerS / VelocityMPerS(Layout.OpenEmitters, FarmModel.MaxDiameterMm);
        if (widestLph < leastLph)
            return null;
        var (leastM, greatestM) = emitter.Compensates
            ? (rules.LeastHeadM, rules.GreatestHeadM)
            : (emitter.HeadMFor(leastLph), emitter.HeadMFor(Math.Min(greatestLph, widestLph)));
        foreach (var (constantM, perHead) in _subunitAllowances)
        {
            if (perHead > 0)
                leastM = Math.Max(leastM, -constantM / perHead);
            else if (perHead < 0)
                greatestM = Math.Min(greatestM, -constantM / perHead);
            else if (constantM <= 0)
                return null;
        }
        return leastM <= greatestM ? (Math.Log(leastM), Math.Log(greatestM)) : null;
    }

    public SizedLayout Price(double[] logBores, double logHead)
    {
        var farm = Farm.Farm;
        double logFlow = Farm.LogFlow(logHead), headM = Math.Exp(logHead), emitterM3h = Math.Exp(logFlow);
        double capital = _fixedCost, subunitM = 0, supplyM = 0, feedsM = 0;
        for (int pipe = 0; pipe < Kinds; pipe++)
        {
            var state = Pipes[pipe].At(logBores[pipe], logFlow);
            capital += state.Cost;
            feedsM += state.FeedM;
            (pipe < Submain ? ref subunitM : ref supplyM) += state.LossM;
        }
        double flowM3h = Layout.OpenEmitters * emitterM3h;
        double totalM = headM + subunitM + supplyM + feedsM + Farm.StaticHeadM
            + farm.Losses.Regulator.HeadM(SubunitEmitters * emitterM3h) + farm.Losses.ControlHead.HeadM(flowM3h);
        capital += farm.Prices.ControlHead(flowM3h) + Farm.PumpPerM(flowM3h) * totalM;
        return new(this, [.. logBores], headM, emitterM3h, subunitM, supplyM, totalM, capital, Farm.EnergyPerM * totalM);
    }

    private static PriceCurve Times(double quantity, PriceCurve price) => price with { Coefficient = quantity * price.Coefficient };

    private PipeTerms Lateral()
    {
        var (emitter, spacingM, tiling) = (Farm.Farm.Emitter, Farm.Farm.Crop.EmitterSpacingM, Farm.Space.Tiling);
        double lengthM = (double)tiling.LateralRows * (tiling.EmitterColumns - 2 * Grid.Submains) * spacingM;
        double arm = Grid.EmittersPerLateral / 2.0;
        double frictionM = FrictionM(LateralArmM, arm) * OutletFactor(Grid.EmittersPerLateral / 2);
        return new(Times(lengthM, Prices.PePipe), default, frictionM * (1 + (emitter.BarbLengthM ?? 0) / spacingM))
        {
            Barbs = emitter is { BarbKd: null, BarbLengthM: null } ? Barb.Standard / spacingM : 0,
            // The flow past each barb is that of the emitters beyond it: a sum of squares.
            MinorM = TeeM(emitter.BarbKd ?? 0, 1) * arm * (arm + 1) * (2 * arm + 1) / 6,
        };
    }

    private PipeTerms Riser() =>
        new(Times(Risers * Subunit.RiserLengthM, Prices.PePipe), Times(Risers, Prices.PeTee),
            FrictionM(Subunit.RiserLengthM, Grid.EmittersPerLateral))
        {
            MinorM = TeeM(Tee.Branch + Tee.Split, Grid.EmittersPerLateral),
        };

    private PipeTerms Manifold() => new(
        Times((Risers - Grid.Subunits) * Farm.Farm.Crop.LateralSpacingM, Prices.PvcPipe), Times(Risers, Prices.PvcTee),
        FrictionM(ManifoldArmM, SubunitEmitters / 2) * OutletFactor(Grid.LateralsPerManifold / 2));

    private PipeTerms Auxiliary() =>
        new(Times(Grid.Subunits * SideXM / 2, Prices.PvcPipe), Times(Grid.Subunits, Prices.PvcTee),
            FrictionM(SideXM / 2, SubunitEmitters))
        {
            MinorM = TeeM(Tee.Split, SubunitEmitters),
            FeedM = TeeM(Tee.Branch, SubunitEmitters),
        };

    private PipeTerms SubmainPipe()
    {
        double lengthM = Farm.Land.WidthM - SideYM / 2, emitters = InletEmitters(Submain);
        double frictionM = Farm.Rules.Published
            ? FrictionM(lengthM, emitters) * OutletFactor(2 * Layout.Sets)
            : FrictionM(Farm.FullFlowLengthM(Layout.Sets, (Layout.Shifts - 0.5) * SideYM, Layout.Shifts * SideYM), emitters);
        return new(Times(Grid.Submains * lengthM, Prices.PvcPipe), Times(Grid.Subunits, Prices.PvcTee), frictionM)
        {
            FeedM = TeeM(Tee.Branch, emitters),
        };
    }

    private PipeTerms MainPipe()
    {
        double lengthM = Farm.Land.LengthM - SideXM, emitters = InletEmitters(Main);
        double frictionM = Farm.Rules.Published
            ? FrictionM(lengthM, emitters) * OutletFactor(Grid.Submains)
            : FrictionM(Farm.FullFlowLengthM(Grid.Submains, SideXM, 2 * SideXM), emitters);
        return new(Times(lengthM, Prices.PvcPipe), Times(Grid.Submains, Prices.PvcTee), frictionM);
    }
}
