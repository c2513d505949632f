using static DripOpt.Solvers.Continuous.LayoutModel;

namespace DripOpt.Solvers.Continuous;

/// <summary>
/// A line in the logarithm of the head that no design of a layout is below: the Lagrangian's tangent plane, at its lowest
/// over the bores.
/// </summary>
internal readonly record struct Cut(double LogHead, double Value, double Slope)
{
    public double At(double logHead) => Value + Slope * (logHead - LogHead);
}

/// <summary>
/// Finds a layout's best bores at a given emitter head, by Newton's method in their logarithms. Once a metre of loss has a price,
/// each pipe can be sized alone. That price is what the pump and its energy charge, plus the multiplier of the pipe's allowance.
/// </summary>
internal sealed class BoreSizer(LayoutModel model)
{
    // A multiplier of e^100 stands for "no bore is wide enough"; its cut then rules that head out.
    private const double LogPriceLimit = 100;
    private const double BoreTolerance = 1e-11, LossTolerance = 1e-9;

    private readonly double _logMinBore = model.Farm.LogMinDiameter;
    private readonly double[] _logBores = [2.7, 2.7, 3.7, 4.1, 4.6, 5], _floors = new double[Kinds];
    private readonly PipeState[] _states = new PipeState[Kinds];
    private double _logFlow;

    /// <returns>The design, null if no bores meet the limits at this head; and a cut that holds however well Newton
    /// converged.</returns>
    public (SizedLayout? Design, Cut Cut) At(double logHead)
    {
        _logFlow = model.Farm.LogFlow(logHead);
        for (int pipe = 0; pipe < Kinds; pipe++)
            _floors[pipe] = Math.Clamp(model.LogVelocityBore(pipe, _logFlow), _logMinBore, LogMaxBore);
        double headM = Math.Exp(logHead);
        double price = model.Farm.PumpPerM(model.Layout.OpenEmitters * Math.Exp(_logFlow)) + model.Farm.EnergyPerM;
        double subunitM = model.SubunitAllowance(headM).At(headM), supplyM = model.SupplyAllowance.At(headM);
        double subunitMultiplier = Fit(0, Submain, price, subunitM), supplyMultiplier = Fit(Submain, Kinds, price, supplyM);
        var sized = model.Price(_logBores, logHead);
        bool fits = sized.SubunitLossM <= subunitM && sized.SupplyLossM <= supplyM;
        return (fits ? sized : null, CutAt(sized, logHead, price, subunitMultiplier, supplyMultiplier));
    }

    /// <summary>Sizes a run of pipes within their allowance, and returns its multiplier.</summary>
    private double Fit(int first, int end, double headPrice, double allowedM)
    {
        var (lossM, fall) = SizeEach(first, end, headPrice, headPrice);
        if (lossM <= allowedM)
            return 0;
        double low = Math.Max(-LogPriceLimit, Math.Log(headPrice)), high = LogPriceLimit, logPrice = low;
        for (int step = 0; step < 100 && allowedM > 0 && high - low > 1e-13; step++)
        {
            // The loss is close to a power law in its price. Aim just inside the allowance, and bisect if Newton leaves the bracket.
            double next = logPrice + Math.Log(lossM / (allowedM * (1 - LossTolerance))) * lossM / fall;
            logPrice = next > low && next < high ? next : Math.Min((low + high) / 2, Math.Max(low, 0) + 10);
            (lossM, fall) = SizeEach(first, end, headPrice, Math.Exp(logPrice));
            if (lossM > allowedM)
                low = logPrice;
            else if (lossM < allowedM * (1 - 2 * LossTolerance))
                high = logPrice;
            else
                return Math.Max(0, Math.Exp(logPrice) - headPrice);
        }
        SizeEach(first, end, headPrice, Math.Exp(high));
        return Math.Max(0, Math.Exp(high) - headPrice);
    }

    /// <returns>The pipes' loss, and how fast it falls with the logarithm of its price.</returns>
    private (double LossM, double Fall) SizeEach(int first, int end, double headPrice, double lossPrice)
    {
        const double tee = ClosedForms.TeeBoreExponent;
        double lossM = 0, fall = 0;
        for (int pipe = first; pipe < end; pipe++)
        {
            double next = Math.Clamp(_logBores[pipe], _floors[pipe], LogMaxBore), saving, steepness;
            PipeState state;
            int steps = 0;
            do
            {
                // The best bore is where widening costs what it saves. The logarithm of that ratio is nearly a straight line.
                state = model.Pipes[pipe].At(_logBores[pipe] = next, _logFlow);
                saving = lossPrice * state.LossFall + headPrice * tee * state.FeedM;
                steepness = state.CostCurvature / state.CostRise
                    + (lossPrice * state.LossCurvature + headPrice * tee * tee * state.FeedM) / saving;
                next = state.CostRise <= 0 ? LogMaxBore
                    : saving <= 0 ? _floors[pipe]
                    : Math.Clamp(next + Math.Log(saving / state.CostRise) / steepness, _floors[pipe], LogMaxBore);
            }
            while (Math.Abs(next - _logBores[pipe]) > BoreTolerance && ++steps < 50);
            _states[pipe] = state;
            lossM += state.LossM;
            if (next > _floors[pipe] && next < LogMaxBore)
                fall += state.LossFall * lossPrice * state.LossFall / (saving * steepness);
        }
        return (lossM, fall);
    }

    private Cut CutAt(SizedLayout sized, double logHead, double price, double subunitMultiplier, double supplyMultiplier)
    {
        var farm = model.Farm.Farm;
        var (regulator, controlHead) = (farm.Losses.Regulator, farm.Losses.ControlHead);
        double subunitM3h = model.SubunitEmitters * sized.EmitterFlowM3h;

        double value = sized.Total;
        double riseWithHead = price * sized.HeadM;
        double equipmentRiseM = (regulator.Linear + 2 * regulator.Quadratic * subunitM3h) * subunitM3h
            + controlHead.Exponent * controlHead.HeadM(sized.FlowM3h);
        double riseWithFlow = model.Farm.PumpPerM(sized.FlowM3h) * sized.TotalHeadM + price * equipmentRiseM
            + (farm.Prices.ControlHead(sized.FlowM3h) > 0 ? farm.Prices.ControlHeadPerM3h * sized.FlowM3h : 0);
        Relax(model.SubunitAllowance(sized.HeadM), sized.SubunitLossM, subunitMultiplier);
        Relax(model.SupplyAllowance, sized.SupplyLossM, supplyMultiplier);
        for (int pipe = 0; pipe < Kinds; pipe++)
        {
            var state = _states[pipe];
            double lossPrice = price + (pipe < Submain ? subunitMultiplier : supplyMultiplier);
            riseWithFlow += lossPrice * state.LossRiseWithFlow + 2 * price * state.FeedM;
            // What is left of the gradient is followed to the end of the bore's range. The velocity's end moves with the flow.
            double gradient = state.CostRise - lossPrice * state.LossFall - ClosedForms.TeeBoreExponent * price * state.FeedM;
            value += gradient * ((gradient > 0 ? _floors[pipe] : LogMaxBore) - _logBores[pipe]);
            if (gradient > 0 && _floors[pipe] > _logMinBore)
                riseWithFlow += gradient / 2;
        }
        return new(logHead, value, riseWithHead + farm.Emitter.Exponent * riseWithFlow);

        // An allowance that grows with the head is convex once it is divided by the head.
        void Relax(Allowance allowance, double lossM, double multiplier)
        {
            if (multiplier == 0)
                return;
            double excessM = lossM - allowance.At(sized.HeadM);
            value += multiplier * excessM;
            riseWithHead -= multiplier * (allowance.PerHead * sized.HeadM + (allowance.PerHead > 0 ? excessM : 0));
        }
    }
}
