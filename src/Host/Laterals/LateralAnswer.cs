using DripOpt.Host.Charts;
using DripOpt.Host.Output;
using DripOpt.Model.Laterals;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Laterals;

/// <summary>A table under a heading, with a sentence below it that may be empty.</summary>
internal sealed record AnswerSection(string Heading, Table Table, string Note = "");

/// <summary>What a question about a lateral comes to, in every form: for the terminal, a page, a script and a folder.</summary>
internal abstract class LateralAnswer(LateralCase lateral)
{
    public LateralCase Case => lateral;

    /// <summary>Why there is no answer, or why the line fails; empty if all is well.</summary>
    public abstract IReadOnlyList<Message> Reasons { get; }

    public virtual IReadOnlyList<Message> Warnings => [.. lateral.Warnings, .. LateralWarnings.Of([.. Solved])];

    /// <summary>What <c>--json</c> prints.</summary>
    public abstract LateralDocument Document { get; }

    /// <summary>The lines that the answer recommends or describes.</summary>
    protected abstract IEnumerable<(LateralLine Line, LateralSummary Summary)> Solved { get; }

    public abstract string Headline(DisplayUnits units);

    public abstract IEnumerable<AnswerSection> Sections(DisplayUnits units);

    /// <summary>Each with the name of its file; the main one first.</summary>
    public abstract IEnumerable<(string Name, LineChart Chart)> Charts(DisplayUnits units);

    public abstract OutputFile CsvFile(DisplayUnits units);

    public IReadOnlyList<OutputFile> Files(DisplayUnits units) =>
        [CsvFile(units), .. Charts(units).Select(chart => OutputFile.Text(chart.Name, chart.Chart.Draw().Svg))];

    public void Write(TextWriter output, DisplayUnits units)
    {
        output.WriteParagraph(lateral.Name);
        output.WriteParagraph(Headline(units));
        output.WriteList("Why", Reasons.Select(units.Word));
        foreach (var section in Sections(units))
        {
            output.WriteHeading(section.Heading);
            output.WriteTable(section.Table);
            if (section.Note.Length > 0)
                output.WriteParagraph(section.Note, "  ");
        }
        output.WriteList("Warnings", Warnings.Select(units.Word));
    }
}
