using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using DripOpt.Host.Output;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace DripOpt.Host.Reports;

/// <summary>Renders a Razor component, which escapes all text that it is given.</summary>
internal static partial class Html
{
    private static readonly ServiceProvider Services =
        new ServiceCollection().AddSingleton(HtmlEncoder.Create(UnicodeRanges.All)).BuildServiceProvider();

    /// <summary>Renders a component that takes its data as a <c>Model</c>.</summary>
    public static string Render<TComponent>(object model)
        where TComponent : IComponent
    {
        using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { [nameof(View.Model)] = model });
        // No component awaits anything, so the task is done when it is returned.
        return renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<TComponent>(parameters)).ToHtmlString())
            .GetAwaiter().GetResult();
    }

    /// <summary>Plain text in which a name in Arabic or Hebrew does not pull the figures after it into its own direction.</summary>
    public static string Text(string text) => RightToLeftBeforeFigure().Replace(TerminalText.Plain(text), "$0\u200E");

    [GeneratedRegex(@"[\u0590-\u08FF][ \d]*(?=[,;:()][,;:() ]*\d)")]
    private static partial Regex RightToLeftBeforeFigure();
}
