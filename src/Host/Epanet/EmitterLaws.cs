using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Epanet;

/// <summary>
/// How each field's emitters are written. EPANET has one emitter exponent and one law for demands, so any further law becomes a
/// valve at each emitter, with that law as its loss curve, which spills into a reservoir at the ground.
/// </summary>
internal sealed class EmitterLaws
{
    // Steps of 1 % in flow follow any law down to an exponent of 0.1 within 0.01 %.
    private const double CurveStep = 1.01;

    // The curve runs from a nearly dry emitter to a head that no pipe would bear.
    private const double LeastHeadM = 0.01, MostHeadM = 500;

    // EPANET starts a valve's flow from its bore.
    private static readonly Pipe Outlet = new(2);

    private readonly InpSections _inp;
    private readonly Dictionary<int, Open> _fields;
    private readonly double? _exponent, _requiredM;

    public EmitterLaws(DesignProblem problem, Design design, CheckReport report, Shift shift, InpSections inp)
    {
        _inp = inp;
        _fields = shift.Subunits.GroupBy(index => design.Subunits[index].Field)
            .ToDictionary(field => field.Key, field => new Open(
            problem.Fields[field.Key].Emitter, field.Sum(index => report.Subunits[index].Emitters.Count),
            field.Min(index => report.Subunits[index].Emitters.HeadM.Min)));

        // EPANET's own laws go first to a field with dry emitters, since it seldom converges on valves that run dry.
        var largest = _fields.Values.OrderByDescending(open => (open.IsPartlyDry, open.Count)).ToList();
        _exponent = largest.Find(open => !open.Emitter.Compensates)?.Emitter.Exponent;
        _requiredM = largest.Find(open => open.IsBelowRange)?.Emitter.MinHeadM;
        foreach (var (field, open) in _fields.Where(pair => NeedsValves(pair.Value)))
            inp.Curve(CurveId(field), Curve(open.Emitter));
    }

    /// <summary>Lines for the file's options.</summary>
    public IEnumerable<string> Options()
    {
        if (_exponent is { } exponent)
            yield return $"EMITTER EXPONENT {exponent:G9}";

        // EPANET 2.2 cannot read the option on backflow, so it is left out where no emitter is dry.
        if (_fields.Values.Any(open => open.Emitter.Exponent == _exponent && open.IsPartlyDry))
            yield return "BACKFLOW ALLOWED NO";

        // A pressure-driven demand follows a compensating emitter's law, but leaks a little above its range's start.
        if (_requiredM is { } requiredM)
            yield return $"DEMAND MODEL PDA\nMINIMUM PRESSURE 0\nREQUIRED PRESSURE "
                + $"{Math.Max(0.1, requiredM):G9}\nPRESSURE EXPONENT 0.5";
        else if (_fields.Values.Any(open => open.Emitter.Compensates))
            yield return "DEMAND MODEL DDA";
    }

    /// <summary>Adds an emitter's junction, and whatever lets its water out.</summary>
    public void Add(int field, string id, PlanPoint point, double elevationM)
    {
        var open = _fields[field];
        bool hasValve = NeedsValves(open);
        _inp.Junction(id, point, open.Emitter.Compensates && !hasValve ? open.Emitter.FlowLph / 1000 : 0);
        if (hasValve)
        {
            string from = open.IsPartlyDry ? _inp.OneWay(id, _inp.Junction($"C{id[1..]}", point), Outlet) : id;
            _inp.Valve(from, _inp.Reservoir($"O{id[1..]}", point, elevationM), Outlet, $"GPV {CurveId(field)}");
        }
        else if (!open.Emitter.Compensates)
        {
            _inp.Emitter(id, open.Emitter.FlowLphAt(1) / 1000);
        }
    }

    private static string CurveId(int field) => $"Emitter{field + 1}";

    private static IEnumerable<(double, double)> Curve(Emitter emitter)
    {
        yield return (0, 0);
        double topM = emitter.Compensates ? Math.Max(LeastHeadM, emitter.MinHeadM) : MostHeadM;
        double step = Math.Min(2, Math.Pow(CurveStep, emitter.Compensates ? 2 : 1 / emitter.Exponent));
        for (int below = (int)Math.Log(topM / LeastHeadM, step); below >= 0; below--)
            yield return (emitter.FlowLphAt(topM / Math.Pow(step, below)) / 1000, topM / Math.Pow(step, below));

        // A curve's flow must rise, so a compensating emitter gains a thousandth over all its range.
        if (emitter.Compensates)
            yield return (1.001 * emitter.FlowLph / 1000, topM + MostHeadM);
    }

    // A demand is exact if it follows the file's own law, or is in range and has the pressure that the file requires.
    private bool NeedsValves(Open open) => !open.Emitter.Compensates ? open.Emitter.Exponent != _exponent
        : _requiredM is { } requiredM && open.Emitter.MinHeadM != requiredM && (open.IsBelowRange || open.LeastHeadM < requiredM);

    /// <summary>One field's emitters in the shift.</summary>
    private sealed record Open(Emitter Emitter, long Count, double LeastHeadM)
    {
        public bool IsPartlyDry => !(LeastHeadM > 0);

        public bool IsBelowRange => Emitter.Compensates && !(LeastHeadM >= Emitter.MinHeadM - LimitLedger.HeadSlackM);
    }
}
