using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Editing;

/// <summary>Edits that move nothing on the plan. Reaches, subunits, sections and shifts are given by index.</summary>
internal static class PartEdits
{
    public static Design WithReachPipe(this Design design, int reach, Pipe pipe) => design.Reaches[reach].Route.Existing is null
        ? design with { Reaches = Changed(design.Reaches, reach, old => old with { Pipe = pipe }) }
        : throw InTheGround(reach);

    public static Design WithSubunit(this Design design, int subunit, Func<Subunit, Subunit> change) =>
        design with { Subunits = Changed(design.Subunits, subunit, change) };

    public static Design WithShift(this Design design, int shift, Func<Shift, Shift> change) =>
        design with { Shifts = Changed(design.Shifts, shift, change) };

    /// <summary>Neighbouring sections that come to have the same pipe are joined.</summary>
    public static Subunit WithSectionPipe(this Subunit subunit, int section, Pipe pipe)
    {
        var changed = subunit with { Manifold = Changed(subunit.Manifold, section, old => old with { Pipe = pipe }) };
        return changed with { Manifold = ManifoldSection.Of(changed.ManifoldPipes()) };
    }

    /// <summary>A shift that is left empty goes.</summary>
    /// <param name="shift">One past the last for a new shift, which runs after the others and as long as the subunit did.</param>
    public static Design InShift(this Design design, int subunit, int shift)
    {
        var (own, last) = (design.Shifts.First(one => one.Subunits.Contains(subunit)), design.Shifts[^1]);
        Shift[] shifts = [.. design.Shifts, own with { Subunits = [], StartHour = EndHour(last) }];
        return design with
        {
            Shifts = [.. shifts.Select((one, index) => one with
            {
                Subunits = [.. (index == shift ? one.Subunits.Union([subunit]) : one.Subunits.Except([subunit])).Order()],
            }).Where(one => one.Subunits.Count > 0)],
        };
    }

    /// <summary>The first whole minute at which a shift is over; null if it has no start.</summary>
    public static double? EndHour(Shift shift) =>
        shift.StartHour is { } start ? Clock.Wrap(Math.Ceiling(60 * (start + shift.Hours) - 1e-6) / 60) : null;

    public static EditRefusedException InTheGround(int reach) =>
        new($"Reach {reach + 1} is in the ground already, so it cannot be changed or moved. To replace it, change layout.mains.");

    private static T[] Changed<T>(IReadOnlyList<T> items, int index, Func<T, T> change) =>
        [.. items.Select((item, at) => at == index ? change(item) : item)];
}
