namespace DripOpt.Host.Commands;

/// <param name="Out">Results only.</param>
/// <param name="Error">Errors, logs and progress.</param>
/// <param name="IsInteractive">Whether a person is watching <paramref name="Error"/>.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive = false);

internal enum ExitStatus
{
    Done = 0,
    OurFault = 1,
    BadInput = 2,

    /// <summary>No design was found, or the checked design fails.</summary>
    NoDesign = 3,
}
