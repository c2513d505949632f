using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Says which existing pipe keeps a farm from having a design, by designing it again with those pipes eased.</summary>
internal static class ExistingPipes
{
    // A reach is on a drawn main where it is this near to it, unless it only crosses or leaves it.
    private const double OnMainM = 0.5;

    /// <summary>None if the farm has no design with new pipes in their place either.</summary>
    /// <param name="design">Gives null where it finds none.</param>
    public static List<Message> Faults(FarmCase farm, Func<FarmCase, Solution?> design)
    {
        var (mains, problem) = (farm.Layout.Mains, new DesignProblem(farm));
        if (mains.All(main => main.Existing is null) || design(Eased(_ => null)) is not { } renewed)
            return [];

        // If the same bores serve once their ratings are lifted, strength alone is at fault.
        if (mains.Any(main => main.Existing?.RatingM is not null) && design(Eased(pipe => pipe with { RatingM = null })) is { } stronger
            && Duties(problem, stronger).SelectMany(duty => TooWeak(problem, duty)).ToList() is [_, ..] weak)
            return weak;
        var duties = Duties(problem, renewed);
        List<Message> small = [.. duties.Where(duty => duty.FlowM3h > duty.MostM3h).Select(duty => new ExistingTooSmall(
            duty.Main, duty.Place, duty.FlowM3h, duty.MostM3h, problem.MaxVelocityMPerS, duty.Widest))];
        if (small.Count == 0 && duties.MaxBy(duty => duty.LossM) is { } worst)
            small.Add(new ExistingLosesTooMuch(worst.Main, worst.Place, worst.FlowM3h, worst.LossM, worst.Widest));
        return [.. small, .. duties.SelectMany(duty => TooWeak(problem, duty))];

        FarmCase Eased(Func<Pipe, Pipe?> ease) => farm with
        {
            Layout = farm.Layout with
            {
                Mains = [.. mains.Select(main => main.Existing is { } pipe ? main with { Existing = ease(pipe) } : main)],
                PipeSizes = null,
            },
        };
    }

    private static IEnumerable<Message> TooWeak(DesignProblem problem, Duty duty) =>
        problem.WorkingHeadM(duty.Main.Existing!, PipeKind.Main) is { } mostM && duty.HeadM > mostM
            ? [new ExistingTooWeak(duty.Main, duty.Place, duty.HeadM, mostM, problem.RatingM(duty.Main.Existing!)!.Value)] : [];

    // What a design asks of each existing main, from the reaches that lie on it.
    private static List<Duty> Duties(DesignProblem problem, Solution solution)
    {
        var (design, anchor) = (solution.Design, (problem.Case.Field as OutlineField)?.Anchor);
        var reaches = design.Reaches.Zip(solution.Check.Reaches, (reach, found) => (reach, found))
            .Where(one => one.reach.Route.LengthM > 0)
            .Select(one => (Line: one.reach.Route.Path.Select(design.Frame.ToField).ToLine(), one.reach.Pipe, Found: one.found)).ToList();
        return
        [
            .. from main in DrawnTree.Of(problem.Case).Legs.Where(leg => leg.Main.Existing is not null).GroupBy(leg => leg.Main)
               let trench =
                   FieldShapes.Union(main.SelectMany(leg => new[] { leg.Line.From, leg.Line.To }.ToLine().Buffer(OnMainM).ToParts()))
               let own = reaches.Select(one => (one.Line.Intersection(trench).Length, one.Pipe, one.Found))
                   .Where(one => one.Length > DrawnTree.SlipM).ToList()
               where own.Count > 0
               let boreMm = main.Key.Existing!.DiameterMm
               select new Duty(main.Key, new(anchor, main.First().Line.From), own.Max(one => one.Found.MaxFlowM3h),
                   problem.MaxVelocityMPerS / Friction.VelocityMPerS(1, boreMm), own.Max(one => one.Found.MaxHeadM),
                   own.Sum(one => problem.Friction.LossM(one.Found.MaxFlowM3h, boreMm, one.Length, 0)),
                   own.MaxBy(one => one.Pipe.DiameterMm).Pipe),
        ];
    }

    /// <param name="MostM3h">What the existing pipe may carry.</param>
    /// <param name="LossM">What it would lose to friction.</param>
    /// <param name="Widest">Of the pipes that the design has there.</param>
    private sealed record Duty(DrawnMain Main, PlaceOnFarm Place, double FlowM3h, double MostM3h, double HeadM, double LossM, Pipe Widest);
}
