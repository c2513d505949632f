using DripOpt.Host.Output;

namespace DripOpt.Host.Studies;

/// <summary>A study for the terminal.</summary>
internal static class StudyText
{
    public static void Write(TextWriter output, Study study, DisplayUnits units)
    {
        var tables = new StudyTables(study, units);
        output.WriteParagraph(study.Plan.Farm.Name);
        output.WriteParagraph(tables.Scope);
        output.WriteLine();
        output.WriteTable(tables.Curve() ?? tables.Points());
        if (tables.Legend.Length > 0)
            output.WriteParagraph(tables.Legend, "  ");
        foreach (var (heading, notes) in tables.Notes())
        {
            output.WriteHeading(heading);
            foreach (string note in notes)
                output.WriteParagraph(note, "  - ");
        }
        output.WriteLine();
        output.WriteParagraph(tables.Finding);
    }
}
