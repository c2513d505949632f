using System.Globalization;
using System.Text;
using DripOpt.Host.Commands;
using DripOpt.Solvers.Shifts;

using var profile = args is ["design" or "study" or "check", ..] ? StartUpProfile.For(args[0]) : null;
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
// CP-SAT takes a tenth of a second to load. Another core does that while the case is read.
var loading = args is ["design" or "study", ..] ? Task.Run(ShiftPruner.WarmUp) : Task.CompletedTask;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, bufferSize: 1 << 16);
int status = await CommandLine.RunAsync(args, new Terminal(output, Console.Error, IsInteractive: !Console.IsErrorRedirected));
// The process must not end inside native code. A fault in loading is reported by whatever needs the solver.
await loading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
try
{
    await output.DisposeAsync();
    return status;
}
catch (IOException failure)
{
    await Console.Error.WriteLineAsync($"error: standard output cannot be written: {failure.Message}");
    return (int)ExitStatus.BadInput;
}
