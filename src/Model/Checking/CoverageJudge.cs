using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Checking;

/// <summary>
/// Judges whether one field's laterals water the land that rows could serve, and none of it twice. The field is read in bands one
/// crop row wide: wherever the rows lie, each band must hold a row's laterals.
/// </summary>
/// <param name="land">The field's, in its rows' frame.</param>
internal sealed class CoverageJudge(DesignProblem problem, Design design, FieldProblem field, Region land, LimitLedger ledger)
{
    // Of the land clear of the edges. The rest is for corners and slivers that are not worth a valve.
    private const double LeastShare = 0.95;

    // One such scrap: this share of the field, but no more than this area.
    public const double ScrapShare = 0.003, MostScrapM2 = 200;

    // A grid on a field that is nearly a rectangle leaves wedges along the edges that are out of square: up to this share of it.
    private const double WedgeShare = 0.01;

    // How exact an edge from a map is.
    private const double EdgeM = 0.3;

    // Laterals this close are on the same ground, even where two parts of a field meet.
    private const double TouchingM = 0.05;

    private readonly Places _places = new(problem, design);
    private readonly double _spacingM = field.Crop.EmitterSpacingM, _rowM = field.Crop.RowSpacingM;
    private readonly HashSet<int> _crowded = [];

    /// <summary>
    /// The least land that a passing design waters, with each emitter counted as its spacing by the laterals' mean spacing.
    /// It leaves out the headland and half a spacing along every edge, and is 0 for a field that is all edge.
    /// </summary>
    public static double LeastCoveredM2(FieldProblem field)
    {
        var parts = field.Land.Boundary;
        double edgeM = HeadlandM(field) + Math.Max(field.Crop.RowSpacingM, field.Crop.EmitterSpacingM) / 2;

        // Steiner's formula: the strip along an edge is at most its length by its width, and a circle more round each hole.
        double stripM2 = edgeM * parts.Sum(part => part.Edges().Sum(edge => edge.LengthM) + part.Holes.Count * 4 * edgeM);
        return LeastShare * Math.Max(0, field.Land.AreaM2 - stripM2);
    }

    /// <summary>The largest patch that may be left dry.</summary>
    public static double ScrapM2(FieldProblem field) =>
        Math.Max(Math.Min(ScrapShare * field.Land.AreaM2, MostScrapM2), 4 * field.Crop.EmitterSpacingM * field.Crop.RowSpacingM);

    public void Judge(int[] subunits, CancellationToken cancellation)
    {
        double emitterM2 = _spacingM * field.Crop.LateralSpacingM, fieldM2 = field.Land.AreaM2;
        double wateredM2 = emitterM2 * subunits.Sum(index => (long)design.Subunits[index].Placement.Emitters);
        double leastM2 = Math.Max(emitterM2, LeastCoveredM2(field));
        if (wateredM2 < leastM2)
            ledger.Fail(CheckRules.Covered, wateredM2, leastM2, _places.Field(field.Index),
                new TooLittleWatered(wateredM2, leastM2, fieldM2));
        if (subunits.Length == 0 || land.IsEmpty)
            return;

        double mostM2 = ScrapM2(field);
        foreach (var (areaM2, near) in Sweep(subunits, cancellation).Patches().Where(patch => patch.AreaM2 > mostM2))
            ledger.Fail(CheckRules.DryLand, areaM2, mostM2, _places.Field(field.Index), new DryPatch(areaM2, mostM2, new(near)));
    }

    private static double HeadlandM(FieldProblem field) => (field.Land as OutlineField)?.HeadlandM ?? 0;

    private DryPatches Sweep(int[] subunits, CancellationToken cancellation)
    {
        double spreadM = (field.Crop.LateralsPerRow - 1) * field.Crop.LateralGapM, firstYM = FirstBandYM(subunits[0], spreadM);
        var bands = new List<Run>?[(int)((land.Box.HighYM - firstYM) / _rowM) + 2];
        double offCentreM = 0;
        foreach (int subunit in subunits)
        {
            var laterals = design.Subunits[subunit].Placement.Laterals;
            for (int i = 0; i < laterals.Count; i++)
            {
                // A lateral on the border of two bands always goes to the upper.
                var lateral = laterals[i];
                double band = Math.Floor((lateral.YM - firstYM) / _rowM + 0.500001), fromXM = lateral.FirstXM - _spacingM / 2;
                if (band < 0 || band >= bands.Length)
                    continue;
                (bands[(int)band] ??= []).Add(new(fromXM, fromXM + lateral.Emitters * _spacingM, lateral.YM, subunit, i));
                offCentreM = Math.Max(offCentreM, Math.Abs(lateral.YM - firstYM - band * _rowM));
            }
        }

        double lengthM = land.Box.HighXM - land.Box.LowXM, widthM = land.Box.HighYM - land.Box.LowYM;
        double cornersM2 = lengthM * widthM - field.Land.AreaM2, mostM2 = WedgeShare * field.Land.AreaM2;
        double wedgeM2 = cornersM2 > 2 * mostM2 ? 0 : Math.Min(cornersM2, mostM2);
        double alongM = MarginM(wedgeM2, widthM) + _spacingM, acrossM = MarginM(wedgeM2, lengthM) + offCentreM + spreadM;
        var dry = new DryPatches(field.Crop.LateralsPerRow, field.Crop.LateralSpacingM);
        for (int band = 0; band < bands.Length; band++)
        {
            cancellation.ThrowIfCancellationRequested();
            double yM = firstYM + band * _rowM;
            var (runs, servable) = (bands[band] ?? [], land.Inside(yM, alongM, acrossM));
            runs.Sort((a, b) => a.FromXM.CompareTo(b.FromXM));
            JudgeCrowding(runs, servable);
            dry.AddBand(yM, servable, runs);
        }
        return dry;
    }

    // Bands are centred on the design's own rows, and start below the field.
    private double FirstBandYM(int subunit, double spreadM)
    {
        double rowYM = design.Subunits[subunit].Placement.Laterals[0].YM + spreadM / 2;
        return rowYM - Math.Ceiling((rowYM - land.Box.LowYM) / _rowM) * _rowM;
    }

    // How far from an edge land may be dry. A headland reaches twice as far at a sharp corner, and a wedge is a triangle.
    private double MarginM(double wedgeM2, double sideM) =>
        EdgeM + HeadlandM(field) + Math.Max(HeadlandM(field), 2 * wedgeM2 / sideM);

    private void JudgeCrowding(List<Run> runs, List<(double FromXM, double ToXM)> servable)
    {
        var crop = field.Crop;
        double closeM = (crop.LateralsPerRow == 1 ? _rowM
            : Math.Min(crop.LateralGapM, _rowM - (crop.LateralsPerRow - 1) * crop.LateralGapM)) / 2;
        for (int i = 0; i < runs.Count; i++)
        {
            for (int j = i + 1; j < runs.Count && runs[j].FromXM < runs[i].ToXM - _spacingM / 2; j++)
            {
                var (one, other) = (runs[j], runs[i]);
                double sharedM = Math.Min(one.ToXM, other.ToXM) - one.FromXM, apartM = Math.Abs(one.YM - other.YM);
                if (apartM >= closeM || apartM >= TouchingM && !Serves(servable, one.FromXM + sharedM / 2))
                    continue;
                if (_crowded.Add(one.Subunit))
                {
                    ledger.Fail(CheckRules.SameGround, sharedM, 0, _places.Subunit(one.Subunit),
                        new OnSameGround(one.Lateral, other.Subunit, other.Lateral, sharedM));
                }
                break;
            }
        }

        static bool Serves(List<(double FromXM, double ToXM)> stretches, double xM) =>
            stretches.Exists(stretch => stretch.FromXM < xM && xM < stretch.ToXM);
    }
}
