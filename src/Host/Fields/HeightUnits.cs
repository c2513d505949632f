using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Fields;

/// <summary>Settles the unit of a terrain file's heights, from what the file and the case each say.</summary>
internal sealed class HeightUnits(InputFile file, GroundWanted wanted, Action<Sentence> warn)
{
    /// <summary>In metres; negative for depths.</summary>
    /// <param name="statedM">Each unit that the file gives its heights.</param>
    /// <param name="planUnitM">The unit of its x and y, unless they are degrees.</param>
    /// <param name="name">A unit that the file gives in words.</param>
    public double Settle(IEnumerable<double?> statedM, double? planUnitM, string? name = null)
    {
        name = Wording.Squash(name ?? "") is "" or "unknown" or "none" ? null : name;
        double[] unitsM =
            [.. statedM.Append(name is null ? null : LengthUnits.Named(name)).OfType<double>().Where(unitM => Math.Abs(unitM) > 0)];
        if (unitsM is [var first, ..])
        {
            if (!unitsM.All(other => LengthUnits.AreAlike(first, other)))
                return wanted.HeightUnitM ?? Ask("gives its heights two different units", unitsM.MinBy(Math.Abs));
            return wanted.HeightUnitM is not { } wantedM || LengthUnits.AreAlike(first, wantedM) ? first
                : throw file.Error(null,
                    "gives its heights in another unit than site.heightUnit does. Remove that key, or mend the file.");
        }
        return wanted.HeightUnitM
            ?? (name is not null ? Ask($"gives its heights in {Wording.Quote(name)}, which is no unit that dripopt knows", 1)
            : planUnitM is { } planM && !LengthUnits.AreAlike(planM, 1)
                ? Ask($"has its x and y in {LengthUnits.Word(planM)}, and does not say whether its heights are too", 1)
            : 1);
    }

    private double Ask(string doubt, double usualM)
    {
        if (!wanted.WarnsOfDoubtfulUnit)
            throw file.Error(null, $"{doubt}. Set site.heightUnit to m or ft: the pump's head depends on it.");
        warn($"the file {doubt}. They are read as {LengthUnits.Word(usualM)}, and if that is wrong, so is the pump's head. "
            + $"Set site.heightUnit to m or ft.");
        return usualM;
    }
}
