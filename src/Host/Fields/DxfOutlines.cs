using System.Text;
using System.Text.RegularExpressions;
using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>The model space of a DXF drawing, of any release. Each entity is a feature, and blocks are written out in place.</summary>
internal sealed partial class DxfOutlines(InputFile file, LayerChoice layers)
{
    private const int MostDepth = 16, MostEntities = 200_000;

    private readonly DxfGroups _groups = new(file);
    private readonly FeatureBuilder _shapes = new(file);
    private readonly Dictionary<string, (int Start, Position Base)> _blocks = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<OutlineFeature> _features = [];
    private readonly List<(PlanPoint At, string Text)> _labels = [];
    private readonly HashSet<string> _warnings = [];
    private double? _unitM;
    private int _entities;

    /// <summary>After any comments, which have the code 999, a drawing opens its first section.</summary>
    public static bool Is(InputFile file)
    {
        var lines = FileKinds.Head(file).TrimStart().ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries).AsSpan();
        while (lines is ["999", _, ..])
            lines = lines[2..];
        return lines is ["0", "SECTION", ..];
    }

    public static OutlineFile Read(InputFile file, LayerChoice layers)
    {
        var reader = new DxfOutlines(file, layers);
        reader.ReadSections();
        var projection = file.Companion(".prj") is { } prj ? Projection.FromFile(prj) : null;
        return new(DrawnAreas.Find(reader._features, reader._labels), projection)
        {
            IsDrawing = true,
            UnitM = reader._unitM,
            Warnings = [.. reader._warnings.Take(3).Select(warning => new Note($"{warning}"))],
        };
    }

    private void ReadSections()
    {
        string? section = null;
        for (int at = _groups.Start; Next(ref at) is { } record;)
        {
            switch (record.Type)
            {
                case "EOF":
                case "ENDSEC" when section == "ENTITIES":
                    return;
                case "SECTION" when (section = record.Text(2)) == "HEADER":
                    ReadHeader(record);
                    break;
                case "BLOCK":
                    _blocks[record.Text(2) ?? ""] = (at, record.Point());
                    break;
                case var _ when section == "ENTITIES" && record.Number(67) != 1:
                    Add(record, record.Text(8) ?? "0", point => point, 0);
                    break;
            }
        }
        throw file.Error(null, "is a DXF file that is cut short. Export it again.");
    }

    private DxfRecord? Next(ref int at) =>
        ++_entities <= MostEntities
            ? _groups.Next(ref at) : throw _shapes.TooMany($"{MostEntities:N0} entities with its blocks written out");

    private void ReadHeader(DxfRecord header)
    {
        foreach (var variable in header.Runs(9))
        {
            if (variable.Type == "$INSUNITS")
                _unitM = UnitM(variable.Flags(70));
            else if (variable.Type == "$DWGCODEPAGE" && variable.Text(3)?.Split('_') is [_, var page]
                && ushort.TryParse(page, out ushort number))
                _groups.CodePage = CodePagesEncodingProvider.Instance.GetEncoding(number) ?? _groups.CodePage;
        }
    }

    private static double? UnitM(int code) =>
        code switch { 1 => 0.0254, 2 => LengthUnits.FootM, 4 => 0.001, 5 => 0.01, 6 => 1, 21 => LengthUnits.SurveyFootM, _ => null };

    private void Add(DxfRecord entity, string layer, Func<Position, Position> place, int depth)
    {
        if (entity.Type == "INSERT")
        {
            Insert(entity, layer, place, depth);
        }
        else if (entity.Type is "TEXT" or "MTEXT")
        {
            if (_labels.Count <= DrawnAreas.MostLabels)
                _labels.Add((place(entity.Point()).Plan, Formatting().Replace(entity.Text(1) ?? "", "").Replace("\\P", " ").Trim()));
        }
        else if (layers.Wants(layer))
        {
            new DxfShapes(_shapes, warning => _warnings.Add(warning)).Add(entity, place);
            if (!_shapes.IsEmpty)
                _features.Add(_shapes.Take([], layer));
        }
    }

    private void Insert(DxfRecord insert, string layer, Func<Position, Position> place, int depth)
    {
        var (origin, plane) = (insert.Point(), DxfShapes.PlaneOf(insert));
        (string Heading, string Value)[] attributes = [.. insert.Runs(0).Skip(1).Select(one => (one.Text(2) ?? "", one.Text(1) ?? ""))];

        // A block set at a height, or that carries one, is a surveyor's mark for a point.
        if (origin.Z != 0 || attributes.Any(one => FeatureHeights.IsHeading(one.Heading)))
        {
            if (layers.Wants(layer))
            {
                _shapes.AddPoint(place(plane(origin)));
                _features.Add(_shapes.Take(attributes, layer));
            }
            return;
        }
        if (!_blocks.TryGetValue(insert.Text(2) ?? "", out var block))
            return;
        if (depth > MostDepth)
            throw insert.Error($"has blocks inside blocks more than {MostDepth} deep, which is the limit. Explode them.");
        var (sin, cos) = double.SinCosPi(insert.Number(50) / 180);
        var scale = new Position(insert.Number(41, 1), insert.Number(42, 1), insert.Number(43, 1));

        // What is on layer 0 of a block takes the layer that the block is put on.
        for (int at = block.Start; Next(ref at) is { Type: not "ENDBLK" } entity;)
            Add(entity, entity.Text(8) is { } own and not "0" ? own : layer, Placed, depth + 1);

        Position Placed(Position point)
        {
            double x = (point.X - block.Base.X) * scale.X, y = (point.Y - block.Base.Y) * scale.Y;
            return place(plane(new(origin.X + x * cos - y * sin, origin.Y + x * sin + y * cos, (point.Z - block.Base.Z) * scale.Z)));
        }
    }

    // The codes for fonts, sizes and colours in a paragraph of text.
    [GeneratedRegex(@"\\[ACFHQTWfp][^;\\]*;|\\[LlOoKk]|[{}]")]
    private static partial Regex Formatting();
}
