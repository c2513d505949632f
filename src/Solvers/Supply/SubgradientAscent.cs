namespace DripOpt.Solvers.Supply;

/// <summary>
/// Looks for the multipliers that maximise a <see cref="Lagrangian"/>, by exponentiated subgradient steps: an outlet's multiplier
/// is raised by a factor where the relaxed solution leaves it short of head, and lowered where it has head to spare. Any
/// multipliers give a valid bound, so the constants here decide only how tight it is, and how soon.
/// </summary>
internal sealed class SubgradientAscent
{
    // At the first step, a shortfall as large as the problem's scale changes a multiplier by this in its logarithm.
    private const double FirstGain = 1.2;

    // The least scale of heads, so that a problem with no slack does not get an enormous gain.
    private const double LeastScaleM = 0.5;

    // Steps shrink as 1/(1 + step/this). A warm start begins as if so many steps had been taken.
    private const double StepsToHalve = 10, WarmHeadStart = 15;

    // No multiplier more than doubles or halves at one step.
    private const double GreatestLogChange = 0.7;

    // A factor cannot move a multiplier off zero, so each starts at no less than a share of a typical one.
    private const double LeastHeadShare = 1e-4, ColdFrictionShare = 0.1, WarmFrictionShare = 1e-3;

    // Where head is free, as from a tank, a metre of it is first guessed to be worth this share of the cheapest pipes.
    private const double FreeHeadShare = 0.02;

    // Within this share, what head is worth and what the pump asks for it count as equal.
    private const double Balanced = 1e-3;

    // The suggested setting is a moving mean over so many steps.
    private const int StepsInMean = 10;

    private readonly SupplyDomains _domains;
    private readonly SupplyProblem _problem;
    private readonly Pumping _pumping;
    private readonly bool _warm;

    // By outlet, in the last relaxed solution.
    private readonly double[] _neededHeadsM, _frictionsM;

    // By dial: its setting in the relaxed solution, and the moving mean of that.
    private readonly int[] _settings;
    private readonly double[] _meanSettings;

    // By dial, its outlets.
    private readonly int[][] _outlets;
    private double _scaleM;
    private int _steps;

    public SubgradientAscent(SupplyDomains domains, Multipliers? start)
    {
        (_domains, _problem, _pumping, _warm) = (domains, domains.Problem, domains.Problem.Pumping, start is not null);
        int outlets = _problem.Tree.Outlets;
        (_neededHeadsM, _frictionsM, _settings) = (new double[outlets], new double[outlets], [.. domains.FirstSettings]);
        _meanSettings = Array.ConvertAll(_settings, setting => (double)setting);
        _outlets = new int[_pumping.Dials][];
        int[] all = [.. Enumerable.Range(0, outlets)];
        for (int dial = 0; dial < _outlets.Length; dial++)
            _outlets[dial] = _outlets.Length == 1 ? all : Array.FindAll(all, outlet => _problem.ShiftOf[outlet] == dial);

        Multipliers = start?.Copy() ?? Multipliers.Zero(outlets);

        double[] flowsM3h = _problem.Tables.Loads.OutletFlowsM3h;
        double perM3h = TypicalPricePerM() / Math.Max(1e-9, flowsM3h.Sum());
        for (int outlet = 0; outlet < outlets; outlet++)
        {
            double typical = perM3h * flowsM3h[outlet];
            Multipliers.Head[outlet] = _warm ? Math.Max(Multipliers.Head[outlet], LeastHeadShare * typical) : typical;
            Multipliers.Friction[outlet] = _problem.AllowedFrictionsM?[outlet] is not < double.PositiveInfinity ? 0
                : Math.Max(Multipliers.Friction[outlet], (_warm ? WarmFrictionShare : ColdFrictionShare) * typical);
        }
        for (int dial = 0; dial < _settings.Length; dial++)
            Scale(dial, IsFree(dial) ? MarginalCostPerM(dial) / WorthPerM(dial) : 1);
    }

    public Multipliers Multipliers { get; }

    public int[] MeanSettings() => Array.ConvertAll(_meanSettings, mean => (int)Math.Round(mean));

    /// <summary>One step, from the relaxed solution at the present multipliers.</summary>
    public void Step(Lagrangian solved)
    {
        solved.Trace(Multipliers, _neededHeadsM, _frictionsM);
        if (_steps == 0)
            _scaleM = Math.Max(LeastScaleM, SlackM() is > 0 and var slackM ? slackM : 1);
        double gain = FirstGain / (1 + (_steps + (_warm ? WarmHeadStart : 0)) / StepsToHalve);
        _steps++;
        for (int dial = 0; dial < _settings.Length; dial++)
        {
            ChooseSetting(dial);
            MoveMultipliers(dial, gain);
            MatchMarginalCost(dial);
        }
    }

    private static double Factor(double logarithm) => Math.Exp(Math.Clamp(logarithm, -GreatestLogChange, GreatestLogChange));

    // Where head is worth less than the pump asks for it, the lowest setting serves; where more, the highest.
    // At the balance any setting is as good, so it takes the one that meets its outlets' needs on average.
    private void ChooseSetting(int dial)
    {
        int first = _domains.FirstSettings[dial], last = _domains.LastSettings[dial];
        double ratio = WorthPerM(dial) / MarginalCostPerM(dial);
        _settings[dial] = ratio < 1 - Balanced ? first : ratio > 1 + Balanced ? last
            : (int)Math.Clamp(_settings[dial] + Math.Round(MeanShortfallM(dial) / Pumping.StepM), first, last);
        _meanSettings[dial] += (_settings[dial] - _meanSettings[dial]) / Math.Min(_steps, StepsInMean);
    }

    private void MoveMultipliers(int dial, double gain)
    {
        // Inside its range the setting takes up the mean shortfall, so only the differences between outlets count.
        double takenUpM = CanFall(dial) && CanRise(dial) ? MeanShortfallM(dial) : 0;
        foreach (int outlet in _outlets[dial])
        {
            Multipliers.Head[outlet] *= Factor(gain * (ShortfallM(outlet, dial) - takenUpM) / _scaleM);
            if (Multipliers.Friction[outlet] > 0)
                Multipliers.Friction[outlet] *= Factor(gain * (_frictionsM[outlet] / _domains.AllowedFrictionM(outlet) - 1));
        }
    }

    // At the dual's maximum, a setting that is free to move makes head worth just what it costs. This projects onto that.
    private void MatchMarginalCost(int dial)
    {
        double ratio = MarginalCostPerM(dial) / WorthPerM(dial);
        if ((ratio < 1 && CanRise(dial)) || (ratio > 1 && CanFall(dial)))
            Scale(dial, ratio);
    }

    private bool IsFree(int dial) => _domains.FirstSettings[dial] < _domains.LastSettings[dial];

    private bool CanFall(int dial) => _settings[dial] > _domains.FirstSettings[dial];

    private bool CanRise(int dial) => _settings[dial] < _domains.LastSettings[dial];

    /// <summary>The subgradient of an outlet's multiplier on head.</summary>
    private double ShortfallM(int outlet, int dial) => _neededHeadsM[outlet] - _pumping.HeadM(_problem.ShiftOf[outlet], _settings[dial]);

    private double MeanShortfallM(int dial)
    {
        double sum = 0;
        foreach (int outlet in _outlets[dial])
            sum += Multipliers.Head[outlet] * ShortfallM(outlet, dial);
        return sum / WorthPerM(dial);
    }

    // How much more head the relaxed solution needs than the widest pipes would: the scale on which shortfalls matter.
    private double SlackM()
    {
        double[] leastM = new double[_problem.Shifts];
        for (int shift = 0; shift < leastM.Length; shift++)
            leastM[shift] = _domains.LeastHeadM(shift);
        double sum = 0;
        for (int outlet = 0; outlet < _neededHeadsM.Length; outlet++)
            sum += Multipliers.Head[outlet] * (_neededHeadsM[outlet] - leastM[_problem.ShiftOf[outlet]]);
        return sum / Multipliers.Head.Sum();
    }

    private double WorthPerM(int dial)
    {
        double sum = 0;
        foreach (int outlet in _outlets[dial])
            sum += Multipliers.Head[outlet];
        return Math.Max(sum, double.Epsilon);
    }

    private double MarginalCostPerM(int dial)
    {
        int below = Math.Max(_domains.FirstSettings[dial], _settings[dial] - 1);
        int above = Math.Min(_domains.LastSettings[dial], _settings[dial] + 1);
        double rise = _pumping.DialCost(dial, above) - _pumping.DialCost(dial, below);
        double riseM = _pumping.HeadM(dial, above) - _pumping.HeadM(dial, below);
        return Math.Max(1e-9, rise / (riseM > 0 ? riseM : Pumping.StepM));
    }

    private double TypicalPricePerM()
    {
        double pumped = 0;
        for (int dial = 0; dial < _settings.Length; dial++)
            pumped += IsFree(dial) ? MarginalCostPerM(dial) : 0;
        return Math.Max(1e-3, pumped > 1e-6 ? pumped
            : FreeHeadShare * _domains.Usable.Select((usable, reach) => usable.Min(pipe => _problem.Tables.Cost(reach, pipe))).Sum());
    }

    private void Scale(int dial, double factor)
    {
        foreach (int outlet in _outlets[dial])
            Multipliers.Head[outlet] *= factor;
    }
}
