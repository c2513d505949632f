namespace DripOpt.Model.Costs;

/// <summary>Price curves and the prices of equipment. With a catalogue, they price what it does not list.</summary>
public sealed record Prices
{
    /// <summary>Per metre of lateral and riser.</summary>
    public required PriceCurve PePipe { get; init; }

    /// <summary>Per metre of manifold, auxiliary, submain and main.</summary>
    public required PriceCurve PvcPipe { get; init; }

    public required PriceCurve PeTee { get; init; }
    public required PriceCurve PvcTee { get; init; }
    public required double ControlHeadFixed { get; init; }
    public required double ControlHeadPerM3h { get; init; }
    public required double PumpPerHorsepower { get; init; }
    public required double EndPlug { get; init; }

    /// <summary>A subunit's valve with its regulator.</summary>
    public required double Regulator { get; init; }

    internal double ControlHead(double flowM3h) => Math.Max(0, ControlHeadFixed + ControlHeadPerM3h * flowM3h);
}

/// <summary>Coefficient·D^exponent, with the bore D in mm.</summary>
public readonly record struct PriceCurve(double Coefficient, double Exponent)
{
    internal double At(double diameterMm) => Coefficient * Math.Pow(diameterMm, Exponent);

    /// <summary>Least squares in the logarithms; null if no pipe has a price. One bore alone is taken to cost by its area.</summary>
    internal static PriceCurve? Fit(IEnumerable<Networks.Pipe> pipes)
    {
        var priced = pipes.Where(pipe => pipe.PricePerM > 0).ToArray();
        if (priced.Length == 0)
            return null;
        double[] logBore = [.. priced.Select(pipe => Math.Log(pipe.DiameterMm))];
        double[] logPrice = [.. priced.Select(pipe => Math.Log(pipe.PricePerM))];
        double exponent = logBore.Distinct().Count() > 1 ? Math.Max(0, MathNet.Numerics.Fit.Line(logBore, logPrice).B) : 2;
        return new(Math.Exp(logPrice.Average() - exponent * logBore.Average()), exponent);
    }
}
