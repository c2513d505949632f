using DripOpt.Model.Messages;

namespace DripOpt.Model.Checking;

/// <summary>A kind of limit.</summary>
/// <param name="Key">The case key that sets it, if one does.</param>
internal sealed record Rule(string Name, string Unit, bool IsMinimum, string? Key = null)
{
    /// <summary>The margin within which it binds; by default 1 % of the limit.</summary>
    public double? BindingMargin { get; init; }
}

/// <summary>Judges values against limits. It keeps every violation, and each rule's tightest place.</summary>
internal sealed class LimitLedger
{
    // Numerical slack, not a design margin: sized designs sit exactly on their limits.
    public const double HeadSlackM = 0.001, RelativeSlack = 1e-4;

    private readonly List<Constraint> _constraints = [];
    private readonly List<Violation> _violations = [];

    public IReadOnlyList<Constraint> Constraints => _constraints;

    public IReadOnlyList<Violation> Violations => _violations;

    public void Judge(Rule rule, double value, double limit, Func<string> where)
    {
        double margin = rule.IsMinimum ? value - limit : limit - value;

        // Phrased as the passing condition, so that NaN fails.
        if (!(margin >= -(rule.Unit == "m" ? HeadSlackM : RelativeSlack * Math.Abs(limit))))
            _violations.Add(new(rule.Name, where(), value, limit, rule.Unit));

        int index = 0;
        while (index < _constraints.Count && _constraints[index].Name != rule.Name)
            index++;
        if (index < _constraints.Count && margin >= _constraints[index].Margin)
            return;
        var constraint = new Constraint(rule.Name, value, limit, rule.Unit, rule.IsMinimum)
        {
            Key = rule.Key,
            Binding = margin <= (rule.BindingMargin ?? 0.01 * Math.Abs(limit)),
        };
        if (index == _constraints.Count)
            _constraints.Add(constraint);
        else
            _constraints[index] = constraint;
    }

    /// <summary>Records a fault that has no margin.</summary>
    public void Fail(string rule, string where, Message finding) =>
        _violations.Add(new(rule, where, 0, 1, "") { Finding = finding });

    /// <summary>Records a fault of the layout or the timetable. It has a measure, but no place among the constraints.</summary>
    public void Fail(Rule rule, double value, double limit, string where, Message finding) =>
        _violations.Add(new(rule.Name, where, value, limit, rule.Unit) { Finding = finding });

    /// <summary>
    /// Records, under a rule of practice, what a harder trial broke. What the design breaks anyway is left out.
    /// </summary>
    public void FailFor(Rule rule, LimitLedger trial, Func<Message, Message> finding)
    {
        HashSet<string> broken = [.. _violations.Select(violation => violation.Rule)];
        _violations.AddRange(trial.Violations.Where(found => !broken.Contains(found.Rule))
            .Select(found => found with { Rule = rule.Name, Finding = finding(new LimitMissed(found)) }));
    }
}
