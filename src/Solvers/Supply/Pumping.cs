namespace DripOpt.Solvers.Supply;

/// <summary>
/// The heads that can be had at the start of the mains, and their cost. A <i>dial</i> is something that can be set, in whole
/// settings from zero by rising head: one for all shifts, or one for each. With no pump there is one dial of one setting.
/// </summary>
internal abstract class Pumping
{
    /// <summary>The head from one setting to the next.</summary>
    public const double StepM = 0.1;

    /// <summary>By dial.</summary>
    public abstract int[] HighestSettings { get; }

    public int Dials => HighestSettings.Length;

    public int DialOf(int shift) => Dials == 1 ? 0 : shift;

    /// <summary>The pressure head at the start of the mains in a shift, with its dial at a setting.</summary>
    public abstract double HeadM(int shift, int setting);

    /// <summary>The greatest head there with no flow. It never falls as a setting rises.</summary>
    public abstract double RestingHeadM(int[] settings);

    /// <summary>One dial's share of the cost. The shares add up to no more than <see cref="Cost"/>.</summary>
    public abstract double DialCost(int dial, int setting);

    /// <summary>The pump and its energy.</summary>
    public virtual double Cost(int[] settings) => settings.Select((setting, dial) => DialCost(dial, setting)).Sum();

    /// <summary>A dial's term in the Lagrangian: its least cost over some settings, less what its shifts' heads earn.</summary>
    public virtual double LeastValue(int dial, int first, int last, double[] pricesByShift)
    {
        double least = double.PositiveInfinity;
        for (int setting = first; setting <= last; setting++)
            least = Math.Min(least, Value(dial, setting, pricesByShift));
        return least;
    }

    /// <summary>Raises settings until each shift has a head. False if some dial would have to pass its last.</summary>
    public bool Raise(int[] settings, int[] last, Func<int, double> neededM, int shifts)
    {
        for (int shift = 0; shift < shifts; shift++)
        {
            int dial = DialOf(shift);
            for (double headM = neededM(shift); HeadM(shift, settings[dial]) < headM;)
            {
                if (++settings[dial] > last[dial])
                    return false;
            }
        }
        return true;
    }

    private protected double Value(int dial, int setting, double[] pricesByShift)
    {
        double value = DialCost(dial, setting);
        for (int shift = dial, end = Dials == 1 ? pricesByShift.Length : dial + 1; shift < end; shift++)
            value -= pricesByShift[shift] * HeadM(shift, setting);
        return value;
    }
}

/// <summary>One head, added in every shift, at a price for each metre. With no steps it is a source that needs no pump.</summary>
/// <param name="sourceHeadsM">By shift, with nothing added.</param>
/// <param name="restingM">With nothing added.</param>
/// <param name="leastM">What the lowest setting adds.</param>
internal sealed class DutyPumping(double[] sourceHeadsM, double restingM, double costPerM, double leastM, int steps) : Pumping
{
    public override int[] HighestSettings { get; } = [steps];

    /// <summary>The share of the added head that may be counted on.</summary>
    public double FirmShare { get; init; } = 1;

    /// <summary>What is added with no flow, over what is added at the duty.</summary>
    public double ShutOff { get; init; } = 1;

    /// <summary>Dividing gives the nearest double to a whole number of tenths, as multiplying would not.</summary>
    public double AddedHeadM(int setting) => leastM + setting / (1 / StepM);

    public override double HeadM(int shift, int setting) => sourceHeadsM[shift] + FirmShare * AddedHeadM(setting);

    public override double RestingHeadM(int[] settings) => restingM + ShutOff * AddedHeadM(settings[0]);

    public override double DialCost(int dial, int setting) => costPerM * AddedHeadM(setting);

    // The value is linear in the setting, so it is least at one end.
    public override double LeastValue(int dial, int first, int last, double[] pricesByShift) =>
        Math.Min(Value(dial, first, pricesByShift), Value(dial, last, pricesByShift));
}

/// <summary>A pump in one shift at one speed.</summary>
/// <param name="DemandCost">The demand charge, if this is the greatest draw of any shift.</param>
internal readonly record struct PumpState(double Speed, double HeadM, double EnergyCost, double DemandCost);

/// <summary>A pump with a curve. Each shift has its own dial: of one setting at a fixed speed, or of many with a drive.</summary>
/// <param name="states">By shift and setting.</param>
internal sealed class CurvePumping(double price, double restingM, PumpState[][] states) : Pumping
{
    // The greatest draw is at least any one shift's, so one dial can carry the demand charge: that which is likeliest to set it.
    private readonly int _charged = Enumerable.Range(0, states.Length).MaxBy(shift => states[shift][^1].DemandCost);

    public override int[] HighestSettings { get; } = Array.ConvertAll(states, settings => settings.Length - 1);

    public double Speed(int shift, int setting) => states[shift][setting].Speed;

    public override double HeadM(int shift, int setting) => states[shift][setting].HeadM;

    public override double RestingHeadM(int[] settings) => restingM;

    public override double DialCost(int dial, int setting) =>
        states[dial][setting].EnergyCost + (dial == _charged ? price + states[dial][setting].DemandCost : 0);

    public override double Cost(int[] settings)
    {
        var chosen = states.Select((all, shift) => all[settings[shift]]).ToList();
        return price + chosen.Sum(state => state.EnergyCost) + chosen.Max(state => state.DemandCost);
    }
}
