using DripOpt.Host.Output;

namespace DripOpt.Host.Plans;

/// <summary>Bands of pressure at round figures, each with its colour.</summary>
internal sealed class PressureScale
{
    // Each darkens steadily, so that it reads in grey and with any colour vision. The first is after ColorBrewer's yellow to
    // blue; the others, for further scales on one map, are orange, purple and grey.
    private static readonly string[][] Ramps =
    [
        ["#fff3a3", "#e6f5a8", "#c7e9b4", "#a3dbb8", "#7fcdbb", "#41b6c4", "#1d91c0", "#2f78b5", "#4a5fae"],
        ["#ffe6d2", "#ffd6b4", "#fec595", "#fdb276", "#fb9e59", "#f58840", "#ea722c", "#d95e1e", "#c24d15"],
        ["#f6e3f5", "#edd0ee", "#e2bce6", "#d6a7dd", "#c892d3", "#b97dc8", "#a869bb", "#9656ad", "#83459e"],
        ["#eeeeee", "#dfdfdf", "#d0d0d0", "#c0c0c0", "#b0b0b0", "#a0a0a0", "#909090", "#808080", "#707070"],
    ];

    private readonly double _floorM, _stepM;

    /// <param name="order">How many scales the map has already.</param>
    public PressureScale(string heading, double leastM, double greatestM, DisplayUnit unit, int order)
    {
        string[] ramp = Ramps[order % Ramps.Length];
        _stepM = Figures.RoundStep(Math.Max(0.01, unit.Value(greatestM - leastM) / ramp.Length)) * unit.Size;
        while (Count(_stepM) > ramp.Length)
            _stepM = Figures.RoundStep(1.1 * unit.Value(_stepM)) * unit.Size;
        (Heading, _floorM) = (heading, Math.Floor(leastM / _stepM) * _stepM);
        int count = Count(_stepM);
        Classes = [.. Enumerable.Range(0, count).Select(band => (
            $"{Figures.Brief(unit.Value(_floorM + band * _stepM))}–{Figures.Brief(unit.Value(_floorM + (band + 1) * _stepM))}",
            new Pen(null, Fill: new(ramp[count == 1 ? 4 : (int)Math.Round(band * (ramp.Length - 1.0) / (count - 1))], 7))
            {
                Hatch = order / Ramps.Length % 4,
            }))];

        int Count(double stepM) => Math.Max(1, (int)(Math.Ceiling(greatestM / stepM) - Math.Floor(leastM / stepM)));
    }

    public string Heading { get; }

    /// <summary>From the least pressure up.</summary>
    public IReadOnlyList<(string Name, Pen Pen)> Classes { get; }

    /// <summary>The index of a pressure's class.</summary>
    public int Band(double headM) => Math.Clamp((int)((headM - _floorM) / _stepM), 0, Classes.Count - 1);
}
