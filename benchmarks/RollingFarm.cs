using DripOpt.Model.Fields;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>Writes the vineyard's case for an outline on <see cref="RollingGround"/>, and gives its path.</summary>
internal static class RollingFarm
{
    private const double M3hPerHa = 8;

    // A larger farm spans more height than 10 bar pipe holds with the margins of format 2.
    private const double MostOnPn10Ha = 400;

    // A field of about a hectare, with a notch in it.
    private static readonly PlanPoint[] Notched = [new(0, 0), new(118, 8), new(126, 62), new(84, 70), new(80, 104), new(6, 98)];

    /// <summary>For a made-up outline, with the price list carried on to 1,200 mm at its widest pipes' price for their area.</summary>
    public static string Write(string folder, double hectares)
    {
        double scale = Math.Sqrt(1e4 * hectares / new OutlineField([new(Notched, [])]).AreaM2);
        var wider = from outsideMm in (double[])[355, 400, 450, 500, 560, 630, 710, 800, 900, 1000, 1200]
                    from pipe in ((int Bar, double Bore, double Price)[])[(6, 0.951, 31.92), (10, 0.923, 49.3)]
                    select Row(outsideMm, pipe);
        var stronger = from outsideMm in (double[])[90, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000]
                       where hectares > MostOnPn10Ha
                       select Row(outsideMm, (16, 0.881, 75));
        string pipes = Path.Combine(folder, "wide-pipes.csv");
        File.WriteAllLines(pipes, File.ReadLines(Repository.PathOf($"cases/{RealFields.Pipes}")).Concat(wider).Concat(stronger));
        var outline = Array.ConvertAll(Notched, at => new PlanPoint(scale * at.XM, scale * at.YM));
        return Write(folder, outline, M3hPerHa * hectares, seed: 1, pipes);

        static string Row(double outsideMm, (int Bar, double Bore, double Price) pipe) =>
            $"PVC {outsideMm} PN{pipe.Bar},submain main,{pipe.Bore * outsideMm:F1},{pipe.Bar},"
            + $"{pipe.Price * Math.Pow(outsideMm / 315, 2):F2},PVC,{outsideMm},made up";
    }

    public static string Write(string folder, IReadOnlyList<PlanPoint> outline, double flowM3h, int seed, string pipes = RealFields.Pipes)
    {
        File.WriteAllLines(Path.Combine(folder, "outline.csv"), outline.Select(at => $"{at.XM:F2},{at.YM:F2}").Prepend("x (m),y (m)"));
        var heights = from northM in Steps(outline.Select(at => at.YM))
                      from eastM in Steps(outline.Select(at => at.XM))
                      select $"{eastM},{northM},{RollingGround.ElevationM(eastM, northM, seed):F2}";
        File.WriteAllLines(Path.Combine(folder, "heights.csv"), heights.Prepend("x (m),y (m),elevation (m)"));
        string path = Path.Combine(folder, "rolling.yaml");
        File.WriteAllText(path, RealFields.Planted("outline: outline.csv, terrain: heights.csv", flowM3h, pipes));
        return path;
    }

    private static IEnumerable<double> Steps(IEnumerable<double> placesM)
    {
        int first = (int)Math.Floor(placesM.Min() / RollingGround.GridM) - 1, last = (int)(placesM.Max() / RollingGround.GridM) + 2;
        return Enumerable.Range(first, last - first + 1).Select(step => step * RollingGround.GridM);
    }
}
