using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Devices;

/// <summary>Runs _REG, _STA and _INI in the order that firmware expects (ACPI 6.5, sections 6.5.1 and 6.5.4).</summary>
internal sealed class DeviceInitializer(AcpiNamespace space)
{
    private static readonly NameSeg InitializeName = NameSeg.Parse("_INI");

    private readonly HashSet<NamespaceNode> _leadingToInitializer = [];

    public void Run()
    {
        NamespaceNode systemBus = space.Child(space.Root, "_SB")!;
        Initialize(space.Root);
        Initialize(systemBus);

        space.AnnouncesRegions = true;
        space.ConnectRegions();

        foreach (NamespaceNode initializer in space.Descendants(space.Root).Where(node => node.Name == InitializeName))
        {
            for (NamespaceNode? node = initializer.Parent; node is not null; node = node.Parent)
            {
                _leadingToInitializer.Add(node);
            }
        }

        VisitChildren(space.Root, systemBus);
    }

    private void Initialize(NamespaceNode device) => space.Attempt(() => space.EvaluateChild(device, "_INI"));

    private void VisitChildren(NamespaceNode parent, NamespaceNode systemBus)
    {
        foreach (NamespaceNode node in space.Children(parent).Where(_leadingToInitializer.Contains))
        {
            // If _STA fails, the device is left alone but its children still get their turn.
            DeviceStatus status = DeviceStatus.Functioning;
            bool hasStatus = node.IsDevice() && node != systemBus && space.Attempt(() => status = space.StatusOf(node));
            if (hasStatus && status.HasFlag(DeviceStatus.Present))
            {
                Initialize(node);
            }

            if ((status & (DeviceStatus.Present | DeviceStatus.Functioning)) != 0)
            {
                VisitChildren(node, systemBus);
            }
        }
    }
}
