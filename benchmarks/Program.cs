using System.Reflection;
using DripOpt.Benchmarks;

// With no argument, every benchmark runs. With a name, that one runs and gets the other arguments.
var all = Assembly.GetExecutingAssembly().GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal).ToList();
var chosen = all.Where(benchmark => args.Length == 0 || benchmark.Name == args[0]).ToList();
if (chosen.Count == 0)
{
    Console.Error.WriteLine($"Name one of: {string.Join(", ", all.Select(benchmark => benchmark.Name))}.");
    return 2;
}
foreach (var benchmark in chosen)
{
    Console.WriteLine($"\n## {benchmark.Name}\n");
    benchmark.Run([.. args.Skip(1)]);
}
return 0;
