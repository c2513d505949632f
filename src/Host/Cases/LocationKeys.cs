using DripOpt.Host.Fields;
using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Cases;

/// <summary>A section that gives a point: by longitude and latitude on the map, or by x and y in plain metres.</summary>
internal sealed class LocationKeys
{
    private readonly NumberKey _longitude, _latitude, _x, _y;

    /// <param name="what">Starts each description, as in "Where the water is".</param>
    public LocationKeys(string path, string label, string what, string otherwise, bool isAdvanced)
    {
        Path = path;
        _longitude = new($"{path}.longitude", $"{label} longitude",
            $"{what}, for a farm on the map: in a field, on its boundary or outside it.", Dimension.Degrees, -360, 360)
        { Otherwise = otherwise, Example = "-7.7109", IsAdvanced = isAdvanced };
        _latitude = _longitude with
        {
            Path = $"{path}.latitude",
            Label = $"{label} latitude",
            Description = "Likewise.",
            Example = "38.4021",
        };
        _x = new($"{path}.x", $"{label} x",
            $"{what}, for a farm in plain metres or on a map grid. A rectangle's length runs along x from 0.",
            Dimension.Length, -1e8, 1e8)
        { Otherwise = otherwise, Example = "120 m", IsAdvanced = true };
        _y = _x with { Path = $"{path}.y", Label = $"{label} y", Description = "Likewise." };
    }

    public string Path { get; }

    public Key[] Keys => [_longitude, _latitude, _x, _y];

    public bool IsIn(KeyReader read) => Keys.Any(read.Has);

    /// <summary>In degrees or in metres, wherever that is. NaN after an error.</summary>
    public (PlanPoint Point, bool IsOnMap) AsTyped(KeyReader read) => read.Has(_longitude)
        ? (new(read.Get(_longitude), read.Get(_latitude)), true) : (new(read.Get(_x), read.Get(_y)), false);

    /// <summary>Null after an error.</summary>
    public PlanPoint? Read(KeyReader read, FarmFrame frame)
    {
        bool onMap = frame.Anchor is not null;
        if (onMap && !read.Has(_longitude) && !read.Has(_latitude) && frame.Grid is { } grid)
            return OnGrid(grid);
        if (onMap ? read.Has(_x) || read.Has(_y) : read.Has(_longitude) || read.Has(_latitude))
        {
            return Fail(onMap
                ? "needs a longitude and a latitude, since the outline is on the map."
                : "needs x and y, since the field is in plain metres and not on the map.");
        }
        double east = read.Get(onMap ? _longitude : _x), north = read.Get(onMap ? _latitude : _y);
        if (double.IsNaN(east + north))
            return null;
        if (frame.DistanceM(new(east, north)) <= FarmFrame.FarthestM)
            return frame.ToPlan(new(east, north));
        return Fail(frame.DistanceM(new(north, east)) <= FarmFrame.FarthestM
            ? "is far from the field, but would be at it with its "
                + $"{(onMap ? "longitude and latitude" : "x and y")} swapped. Swap them here, or in the outline."
            : $"is more than {FarmFrame.FarthestM / 1000} km from the field, "
                + $"which is at {frame.Place(frame.First)}. Check its numbers and their signs.");

        PlanPoint? OnGrid(Projection grid)
        {
            var point = new PlanPoint(InGridUnits(read, _x, grid), InGridUnits(read, _y, grid));
            if (double.IsNaN(point.XM + point.YM))
                return null;
            var (longitude, latitude) = grid.ToMap(point);
            var origin = grid.FromMap(frame.Anchor!.ToMap(frame.First));
            return frame.DistanceM(new(longitude, latitude)) <= FarmFrame.FarthestM ? frame.ToPlan(new(longitude, latitude))
                : Fail($"is more than {FarmFrame.FarthestM / 1000} km from the field, which is at x {origin.XM:0}, y {origin.YM:0} in the "
                    + $"{LengthUnits.Word(grid.System.Unit)} of {Wording.Quote(grid.System.Name)}. "
                        + $"Check its numbers, their order and their unit.");
        }

        PlanPoint? Fail(string message)
        {
            read.Fail(Path, message);
            return null;
        }
    }

    // Feet are the grid's own kind of foot: over millions of them, another kind would be metres out.
    private static double InGridUnits(KeyReader read, NumberKey key, Projection grid)
    {
        double metres = read.Get(key), unitM = grid.System.Unit;
        return Numeral.Find((read.ValueOf(key) as ScalarNode)?.Text ?? "") is { Suffix: var suffix }
            && LengthUnits.Named(suffix) is { } typedM
            && LengthUnits.AreAlike(typedM, unitM) ? metres / typedM : metres / unitM;
    }
}
