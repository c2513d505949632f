using DripOpt.Host.Output;

namespace DripOpt.Host.Commands;

/// <summary>
/// Progress on standard error, for runs that last: a bar that redraws itself for a person, and an occasional plain line
/// for a log. Any thread may report, as often as it likes. Dispose of it before printing the result.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    private const int BarCells = 20, LineCells = 79;

    private readonly Terminal _terminal;
    private readonly ITimer _timer;
    private readonly Lock _drawing = new();
    private Step? _step;
    private bool _drawn, _ended;

    public ProgressBar(Terminal terminal, TimeProvider? clock = null)
    {
        _terminal = terminal;
        var (waitS, everyS) = terminal.IsInteractive ? (1, 0.2) : (5, 10.0);
        _timer = (clock ?? TimeProvider.System)
            .CreateTimer(_ => Draw(), null, TimeSpan.FromSeconds(waitS), TimeSpan.FromSeconds(everyS));
    }

    /// <param name="share">From 0 to 1.</param>
    public void Report(string stage, double share, string detail = "") =>
        _step = new(stage, share > 0 ? Math.Min(share, 1) : 0, detail);

    public void Dispose()
    {
        _timer.Dispose();
        lock (_drawing)
        {
            if (_drawn)
                _terminal.Error.Write($"\r{"",LineCells}\r");
            (_drawn, _ended) = (false, true);
        }
    }

    private void Draw()
    {
        lock (_drawing)
        {
            if (_ended || _step is not { } step)
                return;
            string text = TerminalText.Plain($"{Math.Floor(100 * step.Share),3} %  {step.Stage}  {step.Detail}").TrimEnd();
            if (!_terminal.IsInteractive)
            {
                _terminal.Error.WriteLine(text);
                return;
            }
            string bar = new string('█', (int)(step.Share * BarCells)).PadRight(BarCells, '░');
            _terminal.Error.Write("\r" + $"{bar} {text}".PadRight(LineCells)[..LineCells]);
            _drawn = true;
        }
    }

    private sealed record Step(string Stage, double Share, string Detail);
}
