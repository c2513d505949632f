using System.Text;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Epanet;

/// <summary>
/// The sections of an EPANET input file, filled as a network is walked.
/// A link is named for the node that it feeds. Points are in the design's frame.
/// </summary>
internal sealed class InpSections(Design design, double roughnessMm)
{
    public const double LpmPerM3h = 1000.0 / 60;

    // EPANET refuses a pipe of no length, such as a tee alone.
    private const double LeastLengthM = 0.001;

    // Nor does it take a perfectly smooth wall.
    private readonly string _roughness = $"{Math.Max(roughnessMm, 1e-9):G9}";

    private readonly StringBuilder _junctions = Section("JUNCTIONS", "ID Elevation Demand");
    private readonly StringBuilder _reservoirs = Section("RESERVOIRS", "ID Head");
    private readonly StringBuilder _pipes = Section("PIPES", "ID From To Length Diameter Roughness MinorLoss");
    private readonly StringBuilder _pumps = Section("PUMPS", "ID From To Parameters");
    private readonly StringBuilder _valves = Section("VALVES", "ID From To Diameter Type Setting MinorLoss");
    private readonly StringBuilder _emitters = Section("EMITTERS", "Junction Coefficient");
    private readonly StringBuilder _curves = Section("CURVES", "ID Flow Head");
    private readonly StringBuilder _tags = new();
    private readonly StringBuilder _coordinates = Section("COORDINATES", "Node X Y");
    private readonly StringBuilder _vertices = Section("VERTICES", "Link X Y");

    public string Reservoir(string id, PlanPoint point, double headM)
    {
        _reservoirs.Append($"{id} {headM:0.######}\n");
        Place(_coordinates, id, point);
        return id;
    }

    public string Junction(string id, PlanPoint point, double demandM3h = 0)
    {
        _junctions.Append($"{id} {design.Ground.ElevationM(point):0.#####} {demandM3h * LpmPerM3h:G9}\n");
        Place(_coordinates, id, point);
        return id;
    }

    /// <param name="flowM3h">At a head of 1 m.</param>
    public void Emitter(string junction, double flowM3h) => _emitters.Append($"{junction} {flowM3h * LpmPerM3h:G9}\n");

    public string Pipe(string from, string to, Pipe pipe, double lengthM, double minorK)
    {
        Link($"P{to}", from, to, pipe, lengthM, minorK);
        return to;
    }

    /// <summary>A pipe with a name of its own, for one that closes a loop.</summary>
    public void Link(string name, string from, string to, Pipe pipe, double lengthM, double minorK) =>
        _pipes.Append($"{name} {from} {to} {Math.Max(lengthM, LeastLengthM):G9} {pipe.DiameterMm:G9} {_roughness} {minorK:G9}\n");

    /// <summary>A pipe along a path, to a new junction at its end.</summary>
    public string Pipe(string from, string to, Pipe pipe, IReadOnlyList<PlanPoint> path, double minorK)
    {
        for (int i = 1; i < path.Count - 1; i++)
            Place(_vertices, $"P{to}", path[i]);
        return Pipe(from, Junction(to, path[^1]), pipe, PlanPoint.PathLengthM(path), minorK);
    }

    /// <summary>Tags the pipe that feeds a node, so that EPANET's queries can find it.</summary>
    public void Tag(string to, string tag) => _tags.Append($"LINK P{to} {tag}\n");

    /// <param name="kind">The type and its setting.</param>
    public string Valve(string from, string to, Pipe pipe, string kind)
    {
        _valves.Append($"V{to} {from} {to} {pipe.DiameterMm:G9} {kind} 0\n");
        return to;
    }

    /// <summary>A check valve that loses nothing.</summary>
    public string OneWay(string from, string to, Pipe pipe)
    {
        _pipes.Append($"P{to} {from} {to} {LeastLengthM} {pipe.DiameterMm:G9} {_roughness} 0 CV\n");
        return to;
    }

    public string Pump(string from, string to, string curve, double speed)
    {
        _pumps.Append($"Pump {from} {to} HEAD {curve} SPEED {speed:G9}\n");
        return to;
    }

    public string Curve(string id, IEnumerable<(double FlowM3h, double HeadM)> points)
    {
        foreach (var (flowM3h, headM) in points)
            _curves.Append($"{id} {flowM3h * LpmPerM3h:G9} {headM:G12}\n");
        return id;
    }

    public void WriteTo(TextWriter output)
    {
        foreach (var section in new[] { _junctions, _reservoirs, _pipes, _pumps, _valves, _emitters, _curves, _coordinates, _vertices })
            output.Write(section);
        output.Write(_tags.Length == 0 ? "" : $"\n[TAGS]\n{_tags}");
    }

    private static StringBuilder Section(string name, string columns) => new($"\n[{name}]\n;{columns}\n");

    private void Place(StringBuilder section, string id, PlanPoint point)
    {
        var (eastM, northM) = design.Frame.ToField(point);
        section.Append($"{id} {eastM:0.###} {northM:0.###}\n");
    }
}
