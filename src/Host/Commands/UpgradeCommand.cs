using System.CommandLine;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;

namespace DripOpt.Host.Commands;

internal static class UpgradeCommand
{
    public static Command Create(CommandRunner runner)
    {
        var path = new Argument<string>("CASE") { Description = "The case, in YAML or JSON." };
        var command = new Command("upgrade", "Print a format 1 case as format 2: dripopt upgrade old.yaml > new.yaml") { path };
        return runner.Bind(command, context =>
        {
            var (file, terminal) = (FileSource.Read(context.Arguments.GetValue(path)!), context.Terminal);
            var root = Document.Parse(file);
            if (CaseReader.Read(file.Name, root, FileSource.Beside(file.Name)).Format == 2)
            {
                terminal.Out.Write(file.Text());
                terminal.Error.WriteLine("The case is in format 2 already, and is printed unchanged.");
                return ExitStatus.Done;
            }
            terminal.Out.Write(CaseUpgrade.Text(file, root));
            var changes = CaseUpgrade.Changes(root);
            terminal.Error.WriteLine(changes.Count == 0
                ? "The case leans on no default that format 2 changes." : "Format 2 changes these defaults:");
            foreach (var change in changes)
                terminal.Error.WriteLine($"  {change}");
            return ExitStatus.Done;
        });
    }
}
