using DripOpt.Host.Commands;
using DripOpt.Host.Output;

namespace DripOpt.Host.Tests.Output;

public class TextOutputTests
{
    [Fact]
    public void A_table_lines_up_with_units_under_its_headings()
    {
        using var text = new StringWriter { NewLine = "\n" };
        text.WriteTable(new Table(Column.Text("Item"), "Length (m)", "Nothing").Add("main", "1,200.0").Add("水管", "8.5")
            .WithoutEmptyColumns());
        Assert.Equal("  Item   Length\n              m\n  main  1,200.0\n  水管      8.5\n", text.ToString());
    }

    [Fact]
    public void A_paragraph_wraps_without_parting_a_figure_from_its_unit()
    {
        using var text = new StringWriter { NewLine = "\n" };
        text.WriteParagraph($"{new string('x', 90)} 12.5 m3/h more", "  - ");
        Assert.Equal($"  - {new string('x', 90)}\n    12.5 m3/h more\n", text.ToString());
    }

    [Fact]
    public void Control_characters_are_neutralised() =>
        Assert.Equal("a\uFFFD[2J b\uFFFD مزرعة", TerminalText.Plain("a\u001b[2J\nb\u009b \u202Eمزرعة"));

    [Fact]
    public void Csv_text_is_quoted_and_never_a_formula_while_numbers_stay_numbers()
    {
        var file = Csv.File("a.csv", ["=name", "value"],
            [["=1+1", -2.5], [" @SUM(A1)", null], ["a,\"b\"", 3], ["مزرعة", double.NaN]]);
        Assert.Equal([0xEF, 0xBB, 0xBF], file.Content[..3].ToArray());
        Assert.Equal("'=name,value\r\n'=1+1,-2.5\r\n' @SUM(A1),\r\n\"a,\"\"b\"\"\",3\r\nمزرعة,\r\n",
            System.Text.Encoding.UTF8.GetString(file.Content.Span[3..]));
    }

    [Theory]
    [InlineData(true, "\r█████░░░░░░░░░░░░░░░  25 %  sizing  best 12")]
    [InlineData(false, " 25 %  sizing  best 12\n")]
    public void Progress_shows_only_once_a_run_has_lasted(bool interactive, string expected)
    {
        using StringWriter output = new(), error = new() { NewLine = "\n" };
        var clock = new HandClock();
        var bar = new ProgressBar(new Terminal(output, error, interactive), clock);
        bar.Report("sizing", 0.25, "best 12");
        Assert.Empty(error.ToString());
        clock.Tick();
        Assert.Equal(expected, error.ToString().TrimEnd(' '));

        bar.Dispose();
        string ended = error.ToString();
        clock.Tick();
        Assert.Equal(ended, error.ToString());
        Assert.EndsWith(interactive ? " \r" : "\n", ended);
        Assert.Empty(output.ToString());
    }

    private sealed class HandClock : TimeProvider
    {
        public Action Tick { get; private set; } = () => { };

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Tick = () => callback(state);
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
    }
}
