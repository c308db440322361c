using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Resources;

namespace CosmosKernel.Acpi.Devices;

/// <summary>PCI interrupt link devices: switches that connect a wire to one of several interrupts. Each is set once.</summary>
internal sealed class InterruptLinks(AcpiNamespace space)
{
    private const uint FirstBeyondIsa = 16;

    private readonly Dictionary<NamespaceNode, InterruptRoute> _routes = [];

    public InterruptRoute Resolve(NamespaceNode link) => _routes.TryGetValue(link, out InterruptRoute known) ? known : _routes[link] = Configure(link);

    private static IEnumerable<InterruptRoute> RoutesIn(IEnumerable<Resource> resources) => resources
        .OfType<InterruptResource>()
        .SelectMany(lines => lines.Numbers.Where(number => number != 0).Select(number => new InterruptRoute(number, lines.IsEdge, lines.IsActiveLow)));

    /// <summary>Whether an ISA device, such as a serial port or the IDE controller, traditionally has the line.</summary>
    private static bool IsLegacy(uint number) => number is < FirstBeyondIsa and not (5 or 9 or 10 or 11);

    private InterruptRoute Configure(NamespaceNode link)
    {
        AmlValue template = space.EvaluateChild(link, "_PRS");
        InterruptRoute[] possible = template.IsNothing ? [] : [.. RoutesIn(ResourceTemplate.Parse(template))];
        InterruptRoute[] current = [];
        space.Attempt(() => current = [.. RoutesIn(space.ResourcesOf(link))]);
        if (possible.Length == 0 || space.Child(link, "_SRS") is null)
        {
            return current is [var fixedRoute, ..] ? fixedRoute : throw new AcpiException($"link {link} offers no interrupt");
        }

        // The firmware's own choice stands if it is possible. It is set again, since that is also what enables a link.
        InterruptRoute choice = possible
            .OrderBy(route => current is [var chosen, ..] && chosen.Number == route.Number ? 0 : IsLegacy(route.Number) ? 2 : 1)
            .ThenBy(route => _routes.Values.Count(taken => taken.Number == route.Number))
            .ThenBy(route => -(long)route.Number)
            .First();
        space.EvaluateChild(link, "_SRS", ResourceTemplate.SelectInterrupt(template, choice.Number));
        return choice;
    }
}
