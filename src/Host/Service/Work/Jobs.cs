using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;
using DripOpt.Host.Studies;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Solvers;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Host.Service.Work;

/// <summary>The kinds of work, read and sized. The API and the page differ only in how they write the result.</summary>
internal static class Jobs
{
    private const long SmallEmitters = 2_000_000, SmallLayouts = 50_000, SmallLines = 100;
    private const string Vary = "vary";

    private static readonly ChoiceKey<LateralQuestion> Question = new("question", "", "");

    public static Job Design(Posted posted, Func<LoadedCase, DesignResult, IProgress<DesignProgress>?, Reply> write)
    {
        var loaded = ReadCase(posted);
        var farm = loaded.Farm;
        bool isSmall = farm is { Sizing: Sizing.Continuous, Field: RectangleField land }
            && CaseRules.Emitters(farm) <= SmallEmitters && new LayoutSpace(farm, land).Count <= SmallLayouts;
        return new(isSmall, (options, stop) => write(loaded, loaded.Design(options, stop), options.Progress));
    }

    public static Job Check(Posted posted, Func<CheckReport, Reply> write) =>
        OnSavedDesign(posted, (saved, stop) => write(DesignChecker.Check(saved.Case.Farm, saved.Design, stop)));

    public static Job Report(Posted posted, Func<LoadedCase, DesignResult, Reply> write) =>
        OnSavedDesign(posted, (saved, stop) => write(saved.Case, saved.Case.Assess(saved.Design, stop)));

    public static Job Study(Posted posted, Func<LoadedCase, Study, Reply> write)
    {
        var loaded = ReadCase(posted);
        var axes = AsParameter(() => posted.All(Vary).Select(StudyAxis.Parse).ToList());
        double points = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        if (points > ServiceLimits.StudyPoints)
            throw Posted.Error(Vary,
                $"makes {points:N0} points, and this service's limit is {ServiceLimits.StudyPoints}. Take larger steps.");

        // One point shows a wrong key at once. Reading them all is work, which waits its turn.
        AsParameter(() => new StudyPlan(loaded, [.. axes.Select(axis => axis with { Values = [axis.Values[0]] })]));
        return new(IsSmall: false, (options, stop) =>
        {
            var plan = axes.Count == 0
                ? StudyPlan.Default(loaded, options, stop) : AsParameter(() => new StudyPlan(loaded, axes, stop));
            RefuseIfTooLarge(Vary, plan.Farms.Max(CaseRules.Emitters));
            return write(loaded, plan.Run(options, stop));
        });
    }

    public static Job Lateral(Posted posted, Func<LateralAnswer, Reply> write)
    {
        var question = posted.Find(Question) ?? LateralQuestion.Profile;
        var lateral = LateralReader.Read(posted.File("lateral"), question);
        return new(lateral.Lines.Count + lateral.Sizes.Count <= SmallLines, (options, stop) =>
            write(lateral.Answer(options.Threads, stop)));
    }

    public static void RefuseIfTooLarge(string key, double emitters)
    {
        if (emitters > ServiceLimits.Emitters)
        {
            throw Posted.Error(key, $"comes to {emitters:N0} emitters, and this service's limit is {ServiceLimits.Emitters:N0}. "
                + "Design the farm in parts, or with the command.");
        }
    }

    public static Job OnSavedDesign(Posted posted, Func<SavedDesign, CancellationToken, Reply> work)
    {
        var saved = DesignFile.Read(posted.File("design"));
        RefuseIfTooLarge("network", saved.Design.Emitters);
        return new(saved.Design.Emitters <= SmallEmitters, (_, stop) => work(saved, stop));
    }

    private static LoadedCase ReadCase(Posted posted)
    {
        var loaded = CaseReader.Read(posted.File("case"));
        RefuseIfTooLarge("field", CaseRules.Emitters(loaded.Farm));
        return loaded;
    }

    private static T AsParameter<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException bad)
        {
            throw new InputException([.. bad.Errors.Select(error =>
                error.File == StudyAxis.Source ? error with { File = Vary } : error)]);
        }
    }
}
