using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Solvers;
using DripOpt.Solvers.Studies;

namespace DripOpt.Host.Studies;

/// <summary>Every combination of the axes' values, each read as a case of its own. The last axis changes fastest.</summary>
internal sealed class StudyPlan
{
    public const int MostPoints = 2000;

    private readonly LoadedCase _case;

    /// <summary>Throws <see cref="InputException"/> if any point is not a valid case, before any is designed.</summary>
    public StudyPlan(LoadedCase loaded, IReadOnlyList<StudyAxis> axes, CancellationToken stop = default)
    {
        (_case, Axes) = (loaded, axes);
        if (axes.SelectMany(axis => axis.Values.SelectMany(axis.Settings).Select(setting => setting.Key).Distinct())
            .CountBy(key => key).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw StudyAxis.Bad(twice, "is varied twice. Give all its values at once, between commas.");
        double count = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        if (count > MostPoints)
            throw StudyAxis.Bad("", $"these values make {count:N0} points, and a study may have {MostPoints:N0}. Give fewer.");

        List<FarmCase> farms = [];
        List<Message> warnings = [.. loaded.Warnings];
        for (int point = 0; point < count; point++)
        {
            stop.ThrowIfCancellationRequested();
            var varied = Case(point);
            farms.Add(varied.Farm);
            warnings.AddRange(varied.Warnings);
        }
        if (axes.Any(axis => axis.Key == StudyAxis.Uniformity && axis.Values.Count > 1) && loaded.Farm.Fields.Count > 0
            && Unmoved(farms) is [_, ..] names)
            warnings.Add(new Note($"{StudyAxis.Uniformity}: is not varied in a field that has its own: "
                + $"{string.Join(", ", names)}."));
        (Farms, Warnings) = (farms, warnings.WithoutRepeats());
    }

    /// <summary>The case before any key is varied.</summary>
    public FarmCase Farm => _case.Farm;

    public IReadOnlyList<StudyAxis> Axes { get; }

    /// <summary>By point.</summary>
    public IReadOnlyList<FarmCase> Farms { get; }

    /// <summary>
    /// False where the farm's uniformity is not the varied one, since it is borrowed from a field that has its own.
    /// </summary>
    public bool SetsUniformity => Farm.Fields.Count == 0 || Farms.DistinctBy(farm => farm.Limits.Uniformity).Count() > 1;

    /// <summary>Likely slips in the case, or in the values.</summary>
    public IReadOnlyList<Message> Warnings { get; }

    /// <summary>Cost against uniformity, for each shift count. It designs the farm once, to learn which counts can work.</summary>
    public static StudyPlan Default(LoadedCase loaded, DesignOptions options, CancellationToken stop)
    {
        string[] targets = [.. UniformityCurve.Targets(loaded.Farm).Select(target => $"{100 * target:0.########} %")];
        var loosest = loaded.With(StudyAxis.Uniformity, targets[0]).Farm;
        var counts = UniformityCurve.ShiftCounts(loosest, options, stop);
        StudyAxis uniformity = new(StudyAxis.Uniformity, targets),
            shifts = new(StudyAxis.Shifts, [.. counts.Select(count => $"{count}")]);
        // Where every field has a uniformity of its own, the farm's changes nothing.
        bool isIdle = loosest.Fields.Count > 0 && Unmoved([loaded.Farm, loosest]).Count == loosest.Fields.Count;
        return new(loaded, counts.Count == 0 ? [uniformity] : isIdle ? [shifts] : [uniformity, shifts], stop);
    }

    /// <summary>Stopping does not throw: the points that were not reached have the status "unknown".</summary>
    public Study Run(DesignOptions options, CancellationToken stop) => new(this, StudyRunner.Run(Farms, options, stop));

    /// <summary>The value that a point gives an axis, as it was typed.</summary>
    public string Value(int point, int axis)
    {
        int stride = Axes.Skip(axis + 1).Aggregate(1, (product, later) => product * later.Values.Count);
        return Axes[axis].Values[point / stride % Axes[axis].Values.Count];
    }

    /// <summary>The same for a reader, who may want it in other units.</summary>
    public Sentence Say(int point, int axis)
    {
        var (key, typed) = (Axes[axis].Key, Value(point, axis));
        if (typed is not ['{', .., '}'])
            return Say(key, typed);
        var parts = Axes[axis].Settings(typed).Select(set =>
            (Sentence)$"{set.Key[(key.Length + 1)..]}: {Say(set.Key, set.Value)}");
        return $"{{{Sentence.Join(", ", parts)}}}";
    }

    /// <summary>The case keys that a point sets. Designing the case with these gives that point's design.</summary>
    public IEnumerable<(string Key, string Value)> Settings(int point) =>
        Axes.SelectMany((axis, index) => axis.Settings(Value(point, index)));

    /// <summary>The names of the fields whose uniformity is the same in all these farms.</summary>
    private static List<string> Unmoved(IEnumerable<FarmCase> farms) =>
    [
        .. farms.SelectMany(farm => farm.Fields.Select(one => (one.Name, (one.Limits ?? farm.Limits).Uniformity))).Distinct()
            .CountBy(one => one.Name).Where(values => values.Value == 1).Select(values => values.Key),
    ];

    // One field's key, as in "fields.Vines.emitter.flow", ends in one of the farm's or of the section "field".
    private static Sentence Say(string key, string typed)
    {
        string[] steps = key.Split('.');
        var known = steps.Select((_, skipped) => string.Join('.', steps[skipped..]))
            .Select(ending => CaseReader.Keys[ending] ?? CaseReader.Keys[$"field.{ending}"]).OfType<Key>().FirstOrDefault();
        return known?.Say(typed) ?? (Sentence)$"{typed}";
    }

    private LoadedCase Case(int point)
    {
        var settings = Settings(point).ToList();
        try
        {
            return _case.With(settings);
        }
        catch (InputException bad)
        {
            // The case was sound as it stood, so the fault is with the values.
            string values = string.Join(", ", settings.Select(set => $"{Wording.Shorten(set.Key)} = {Wording.Shorten(set.Value)}"));
            throw new InputException([.. bad.Errors.Select(error =>
                error.File.Length == 0 || settings.Exists(set => set.Key == error.Key)
                    ? error with { File = StudyAxis.Source, Line = null }
                    : error with { Message = $"{error.Message} (With {values}.)" })]);
        }
    }
}
