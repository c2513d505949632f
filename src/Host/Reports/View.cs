using Microsoft.AspNetCore.Components;

namespace DripOpt.Host.Reports;

/// <summary>The base of a component that shows one of our types, to which it casts its <see cref="Model"/>.</summary>
/// <remarks>Razor makes every component public, so its parameter cannot name an internal type.</remarks>
public abstract class View : ComponentBase
{
    [Parameter]
    [EditorRequired]
    public object Model { get; set; } = null!;
}
