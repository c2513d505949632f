using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Solvers;

namespace DripOpt.Host.Tests;

/// <summary>
/// The shape of the code, read from the compiled assemblies. A constant is copied into its user by the compiler, so a use of one
/// is not seen.
/// </summary>
public partial class ArchitectureTests
{
    private static readonly Lazy<IReadOnlyList<Use>> Uses = new(FindUses);

    [Theory]
    [InlineData("Model")]
    [InlineData("Solvers")]
    [InlineData("Host")]
    public void Folders_depend_one_way(string project)
    {
        var uses = Uses.Value.Where(use => use.From.Split('/')[0] == project).ToList();
        Assert.NotEmpty(uses);
        var cycles = Cycles(uses);
        Assert.True(cycles.Count == 0, string.Join("\n\n", cycles));
    }

    [Fact]
    public void Model_sees_neither_Solvers_nor_Host_and_Solvers_does_not_see_Host() => Assert.Equal(
        ["Host > Model", "Host > Solvers", "Solvers > Model"],
        Uses.Value.Select(use => (From: use.From.Split('/')[0], To: use.To.Split('/')[0])).Where(use => use.From != use.To)
            .Select(use => $"{use.From} > {use.To}").Distinct().Order());

    [Fact]
    public void A_cycle_is_named_by_its_shortest_way_round()
    {
        Use[] uses = [new("a", "b", "A", "B"), new("b", "c", "B", "C"), new("c", "a", "C", "A"), new("c", "d", "C", "D")];
        Assert.Equal("a > b (A uses B)\nb > c (B uses C)\nc > a (C uses A)", Assert.Single(Cycles(uses)));
    }

    [Fact]
    public void What_words_a_message_in_the_reader_s_units_uses_no_regular_expression()
    {
        string[] wording = [typeof(DisplayUnits).Namespace!, typeof(Message).Namespace!];
        var files = wording.Select(name => Repository.PathOf(name.Replace("DripOpt", "src").Replace('.', '/')))
            .SelectMany(Directory.GetFiles).Where(file => File.ReadAllText(file) is var code
                && (code.Contains("Sentence") || code.Contains("DisplayUnit"))).ToList();
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotContain("Regex", File.ReadAllText(file)));
    }

    private static List<Use> FindUses()
    {
        var folders = FoldersByType();
        var code = new ArchLoader()
            .LoadAssemblies(typeof(FarmCase).Assembly, typeof(FarmDesigner).Assembly, typeof(DisplayUnits).Assembly).Build();
        string[] homeless = [.. code.Types.Select(Outermost).Where(name => !folders.ContainsKey(name)
            && name.StartsWith("DripOpt.", StringComparison.Ordinal) && !name.Contains('<') && !name.Contains("_Imports"))];
        Assert.True(homeless.Length == 0, $"No source file was found for {string.Join(", ", homeless)}.");
        return
        [
            .. from type in code.Types
               from dependency in type.Dependencies
               from target in WithArguments(dependency.Target, dependency.TargetGenericArguments)
               let user = Outermost(type)
               let used = Outermost(target)
               where folders.ContainsKey(user) && folders.ContainsKey(used) && folders[user] != folders[used]
               select new Use(folders[user], folders[used], user.Split('.')[^1], used.Split('.')[^1]),
        ];

        static string Outermost(IType type) => type.FullName.Split('+', '`', '[', '&')[0];

        static IEnumerable<IType> WithArguments(IType type, IEnumerable<GenericArgument> arguments) =>
            arguments.SelectMany(argument => WithArguments(argument.Type, argument.GenericArguments)).Prepend(type);
    }

    // A released type keeps its namespace when its file moves, so a type's folder is found from the source.
    private static Dictionary<string, string> FoldersByType()
    {
        string root = Repository.PathOf("src");
        Dictionary<string, string> folders = [];
        foreach (string file in Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories))
        {
            string folder = Path.GetRelativePath(root, Path.GetDirectoryName(file)!).Replace('\\', '/');
            if (folder.Split('/') is [_, "bin" or "obj", ..])
                continue;
            if (Path.GetExtension(file) == ".razor" && Path.GetFileNameWithoutExtension(file) is not "_Imports" and var component)
                folders[$"DripOpt.{folder.Replace('/', '.')}.{component}"] = folder;
            if (Path.GetExtension(file) != ".cs")
                continue;
            string code = File.ReadAllText(file);
            foreach (Match type in TypeDeclaration().Matches(code))
                folders[$"{NamespaceDeclaration().Match(code).Groups[1]}.{type.Groups[1]}"] = folder;
        }
        return folders;
    }

    /// <summary>The shortest way round from each folder that has one, with a use for each step.</summary>
    private static List<string> Cycles(IEnumerable<Use> uses)
    {
        var leaving = uses.DistinctBy(use => (use.From, use.To)).ToLookup(use => use.From);
        return
        [
            .. leaving.Select(folder => WayRound(folder.Key)).OfType<Use[]>()
                .DistinctBy(way => string.Join(' ', way.Select(use => use.From).Order()))
                .Select(way => string.Join('\n', way.Select(use => $"{use.From} > {use.To} ({use.User} uses {use.Used})"))),
        ];

        Use[]? WayRound(string start)
        {
            var ways = new Queue<Use[]>(leaving[start].Select(use => new[] { use }));
            HashSet<string> seen = [];
            while (ways.TryDequeue(out var way))
            {
                if (way[^1].To == start)
                    return way;
                foreach (var next in seen.Add(way[^1].To) ? leaving[way[^1].To] : [])
                    ways.Enqueue([.. way, next]);
            }
            return null;
        }
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceDeclaration();

    [GeneratedRegex(@"^(?:public|internal) (?:\w+ )*?(?:class|struct|record(?: struct)?|enum|interface|delegate (?:\(.*?\)|\S+)) (\w+)",
        RegexOptions.Multiline)]
    private static partial Regex TypeDeclaration();

    /// <summary>One type's use of another, and the folders that they are in.</summary>
    private sealed record Use(string From, string To, string User, string Used);
}
