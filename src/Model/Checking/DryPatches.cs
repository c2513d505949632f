using System.Runtime.InteropServices;
using DripOpt.Model.Fields;

namespace DripOpt.Model.Checking;

/// <summary>The stretch of a band that one lateral waters.</summary>
internal sealed record Run(double FromXM, double ToXM, double YM, int Subunit, int Lateral);

/// <summary>
/// Finds where bands of a field lack laterals, and joins those stretches into patches from one band to the next.
/// </summary>
/// <param name="lateralsPerBand">How many every point of a band should have.</param>
/// <param name="lateralSpacingM">The width that each waters.</param>
internal sealed class DryPatches(int lateralsPerBand, double lateralSpacingM)
{
    // Two laterals that meet end to end differ by rounding.
    private const double RoundingM = 1e-6;

    private readonly List<Stretch> _stretches = [];
    private readonly List<double> _stepsXM = [];
    private readonly List<int> _changes = [];
    private int _lastBand;

    /// <summary>Bands must come in order.</summary>
    public void AddBand(double yM, List<(double FromXM, double ToXM)> servable, List<Run> runs)
    {
        _stepsXM.Clear();
        _changes.Clear();
        foreach (var (fromXM, toXM) in servable)
            AddSteps(fromXM, toXM, lateralsPerBand);
        foreach (var run in runs)
            AddSteps(run.FromXM, run.ToXM, -1);
        CollectionsMarshal.AsSpan(_stepsXM).Sort(CollectionsMarshal.AsSpan(_changes));

        int first = _stretches.Count;
        for (int i = 0, lacking = 0; i + 1 < _stepsXM.Count; i++)
        {
            var (fromXM, toXM) = (_stepsXM[i], _stepsXM[i + 1]);
            if ((lacking += _changes[i]) <= 0 || toXM - fromXM < RoundingM)
                continue;
            var stretch = new Stretch(fromXM, toXM, yM, lacking * lateralSpacingM * (toXM - fromXM));
            for (int earlier = _lastBand; earlier < _stretches.Count; earlier++)
            {
                if (_stretches[earlier].FromXM < toXM + RoundingM && fromXM < _stretches[earlier].ToXM + RoundingM)
                    stretch.Join(_stretches[earlier]);
            }
            _stretches.Add(stretch);
        }
        _lastBand = first;
    }

    /// <summary>Each patch's area, with a point in it.</summary>
    public IEnumerable<(double AreaM2, PlanPoint Near)> Patches() => _stretches.GroupBy(stretch => stretch.Patch)
        .Select(patch => (patch.Sum(stretch => stretch.AreaM2), patch.ElementAt(patch.Count() / 2).Middle));

    private void AddSteps(double fromXM, double toXM, int change)
    {
        _stepsXM.AddRange(fromXM, toXM);
        _changes.AddRange(change, -change);
    }

    private sealed class Stretch(double fromXM, double toXM, double yM, double areaM2)
    {
        private Stretch? _joined;

        public double FromXM => fromXM;
        public double ToXM => toXM;
        public double AreaM2 => areaM2;
        public PlanPoint Middle => new((fromXM + toXM) / 2, yM);

        /// <summary>The stretch that stands for all that are joined to this one.</summary>
        public Stretch Patch
        {
            get
            {
                var root = this;
                while (root._joined is { } next)
                    (root._joined, root) = (next._joined ?? next, next);
                return root;
            }
        }

        public void Join(Stretch earlier)
        {
            if (Patch != earlier.Patch)
                Patch._joined = earlier.Patch;
        }
    }
}
