using DripOpt.Model;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Catalogs.Supply;

/// <summary>One pump at a run of settings, by rising head, for the flows of one plan at one level.</summary>
internal abstract class PumpRange
{
    /// <summary>Duties, and the heads that a variable-speed pump holds, are whole steps.</summary>
    public const double StepM = 0.1;

    public abstract int Count { get; }

    /// <summary>Every way to pump these shifts. A listed pump runs at full speed or, with a drive, holds one head.</summary>
    public static List<PumpRange> For(SearchSpace space, double[] flowsM3h, double hours)
    {
        if (space.Pumps.Count == 0)
            return [new Duty(space, flowsM3h, hours)];
        var ranges = new List<PumpRange>();
        foreach (var pump in space.Pumps)
        {
            if (flowsM3h.All(flow => pump.Covers(flow, 1)))
                ranges.Add(new Listed(space, pump, flowsM3h, hours, [[.. flowsM3h.Select(_ => 1.0)]]));
            if (pump.MinSpeed < 1 && HoldingSpeeds(pump, flowsM3h) is { Length: > 0 } speeds)
                ranges.Add(new Listed(space, pump, flowsM3h, hours, speeds));
        }
        return ranges;
    }

    /// <summary>Lift included.</summary>
    public abstract double HeadM(int setting, int shift);

    public abstract double Speed(int setting, int shift);

    public abstract Pump Pump(int setting);

    /// <summary>Its present value.</summary>
    public abstract double Energy(int setting);

    /// <summary>The pump and its energy.</summary>
    public abstract double Cost(int setting);

    /// <summary>The least cost over some settings, less what each shift's head earns at a price.</summary>
    public virtual double LeastNetCost(ReadOnlySpan<double> pricesPerM, int first, int last)
    {
        double least = double.PositiveInfinity;
        for (int setting = first; setting <= last; setting++)
            least = Math.Min(least, NetCost(pricesPerM, setting));
        return least;
    }

    private protected double NetCost(ReadOnlySpan<double> pricesPerM, int setting)
    {
        double net = Cost(setting);
        for (int shift = 0; shift < pricesPerM.Length; shift++)
            net -= pricesPerM[shift] * HeadM(setting, shift);
        return net;
    }

    // A shift that cannot run slowly enough, on the curve, gets more than the head that is held.
    private static double[][] HoldingSpeeds(CatalogPump pump, double[] flowsM3h)
    {
        double[] slowest = [.. flowsM3h.Select(flow => Math.Max(pump.MinSpeed, flow / pump.Curve[^1].FlowM3h))];
        double[] fastest = [.. flowsM3h.Select(flow => Math.Min(1, flow / pump.Curve[0].FlowM3h))];
        if (slowest.Zip(fastest).Any(speeds => speeds.First > speeds.Second))
            return [];
        int first = Whole.Floor(LeastHeadM(slowest) / StepM), last = Whole.Floor(LeastHeadM(fastest) / StepM);
        return [.. Enumerable.Range(first, last - first + 1).Select(step =>
            flowsM3h.Select((flow, shift) => Math.Clamp(pump.SpeedFor(flow, step * StepM), slowest[shift], fastest[shift]))
                .ToArray())];

        double LeastHeadM(double[] speeds) => flowsM3h.Zip(speeds, (flow, speed) => pump.At(flow, speed).HeadM).Min();
    }

    private sealed class Duty : PumpRange
    {
        private const double GreatestHeadM = 1000;

        private readonly double _flowM3h, _energyPerM, _costPerM;

        public Duty(SearchSpace space, double[] flowsM3h, double hours)
        {
            _flowM3h = flowsM3h.Max();
            _energyPerM = space.PerKwhADay * hours * PumpPower.Kw(flowsM3h.Sum(), 1, space.Farm.Operation.PumpEfficiency);
            _costPerM = _energyPerM + space.Book.PumpHorsepower(new(_flowM3h, 1)) * space.Farm.Prices.PumpPerHorsepower;
        }

        public override int Count => (int)(GreatestHeadM / StepM) + 1;

        public override double HeadM(int setting, int shift) => setting / (1 / StepM);

        public override double Speed(int setting, int shift) => 1;

        public override Pump Pump(int setting) => new(_flowM3h, HeadM(setting, 0));

        public override double Energy(int setting) => _energyPerM * HeadM(setting, 0);

        public override double Cost(int setting) => _costPerM * HeadM(setting, 0);

        public override double LeastNetCost(ReadOnlySpan<double> pricesPerM, int first, int last) =>
            Math.Min(NetCost(pricesPerM, first), NetCost(pricesPerM, last));
    }

    private sealed class Listed : PumpRange
    {
        private readonly CatalogPump _pump;
        private readonly double _flowM3h;
        private readonly double[][] _speeds, _headsM;
        private readonly double[] _energy;

        public Listed(SearchSpace space, CatalogPump pump, double[] flowsM3h, double hours, double[][] speeds)
        {
            (_pump, _flowM3h, _speeds) = (pump, flowsM3h.Max(), speeds);
            (_headsM, _energy) = (new double[speeds.Length][], new double[speeds.Length]);
            for (int setting = 0; setting < speeds.Length; setting++)
            {
                _headsM[setting] = new double[flowsM3h.Length];
                for (int shift = 0; shift < flowsM3h.Length; shift++)
                {
                    var point = pump.At(flowsM3h[shift], speeds[setting][shift]);
                    _headsM[setting][shift] = point.HeadM;
                    _energy[setting] += space.PerKwhADay * hours * PumpPower.Kw(point.FlowM3h, point.HeadM,
                        Math.Max(point.Efficiency, 1e-6));
                }
            }
        }

        public override int Count => _speeds.Length;

        public override double HeadM(int setting, int shift) => _headsM[setting][shift];

        public override double Speed(int setting, int shift) => _speeds[setting][shift];

        public override Pump Pump(int setting) => new(_flowM3h, _headsM[setting].Max()) { Product = _pump };

        public override double Energy(int setting) => _energy[setting];

        public override double Cost(int setting) => _pump.Price + _energy[setting];
    }
}
