using System.Globalization;
using System.Text;
using DripOpt.Host.Commands;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, bufferSize: 1 << 16);
return await CommandLine.RunAsync(args, new Terminal(output, Console.Error, IsInteractive: !Console.IsErrorRedirected));
