using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Resources;

namespace CosmosKernel.Acpi;

/// <summary>A name in the namespace: a device, a method, a field or data. One name always gives the same instance.</summary>
/// <remarks>
/// Any thread may call any member. Looking names up and walking them touches no hardware. The members that start with
/// <c>Evaluate</c> or <c>Read</c> run the firmware's code, and throw an <see cref="AcpiException"/> if that fails.
/// </remarks>
public sealed class AcpiNode
{
    private readonly AcpiNamespace _space;

    private AcpiNode(AcpiNamespace space, NamespaceNode node)
    {
        _space = space;
        Node = node;
    }

    /// <summary>The last segment of its path. That of the root is the default value.</summary>
    public NameSeg Name => Node.Name;

    /// <summary>Its absolute path.</summary>
    public NameString Path => Node.Path;

    /// <summary>The node that holds it, or null for the root.</summary>
    public AcpiNode? Parent => Wrap(Node.Parent);

    /// <summary>What kind of object it names. An alias has the type of its original.</summary>
    public AcpiType Type => AcpiTypes.Of(Node.Target.Type);

    /// <summary>The nodes directly within it at this moment, in the order of their declaration.</summary>
    public IReadOnlyList<AcpiNode> Children => Wrap(_space.Children(Node));

    /// <summary>All nodes below it at this moment, each before its children.</summary>
    public IReadOnlyList<AcpiNode> Descendants => Wrap(_space.Descendants(Node));

    internal NamespaceNode Node { get; }

    /// <summary>The node directly within it that has a name such as <c>_STA</c>, or null. An alias gives its original.</summary>
    /// <exception cref="FormatException">The text is not a name.</exception>
    public AcpiNode? Child(string name) => Wrap(_space.Child(Node.Target, name));

    /// <summary>
    /// Looks a name up as AML in this scope would, and gives null if it does not exist. A single segment is also looked for in
    /// the enclosing scopes, so use <see cref="Child"/> for a device's own objects. An alias gives its original.
    /// </summary>
    public AcpiNode? Find(NameString name) => Wrap(_space.Find(Node.Target, name));

    /// <summary>Runs a method, or reads a field or data. Any other object gives a reference to itself.</summary>
    /// <param name="arguments">Those beyond what the method declares are dropped, since firmware often declares too few.</param>
    /// <exception cref="AcpiException">The firmware's code failed or ran out of time, or there are too few arguments.</exception>
    public AcpiValue Evaluate(params ReadOnlySpan<AcpiValue> arguments) => Evaluate(arguments, CancellationToken.None);

    /// <summary>Evaluates the object. A cancelled method stops where it is, and gives up its mutexes.</summary>
    /// <exception cref="AcpiException">The firmware's code failed or ran out of time, or there are too few arguments.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public AcpiValue Evaluate(ReadOnlySpan<AcpiValue> arguments, CancellationToken cancellation)
    {
        AmlValue result = _space.Evaluate(Node, AcpiValue.Unwrap(arguments), cancellation);
        return new AcpiValue(result, _space);
    }

    /// <summary>A device's hardware id (<c>_HID</c>) and then its compatible ids (<c>_CID</c>), as text in upper case.</summary>
    public IReadOnlyList<string> ReadIds() => _space.IdsOf(Node.Target);

    /// <summary>A device's <c>_STA</c>. Without one, a device is present, enabled, visible and functioning.</summary>
    public DeviceStatus ReadStatus() => _space.StatusOf(Node.Target);

    /// <summary>The resources that a device uses (<c>_CRS</c>), or none.</summary>
    public IReadOnlyList<Resource> ReadResources() => _space.ResourcesOf(Node.Target);

    /// <summary>Calls a handler with the code of each <c>Notify</c> for this node, until the result is disposed of.</summary>
    /// <remarks>
    /// The handler runs on the thread pool after the notifying method has ended, for one code at a time and in their order.
    /// It may evaluate and wait. What it throws goes to the kernel's log. Disposing does not wait for a call that has begun.
    /// </remarks>
    public IDisposable OnNotify(Action<ulong> handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        return new NotificationListener(_space, Node.Target, handler);
    }

    /// <summary>Serves the operation regions of an address space at and below this node, until the result is disposed of.</summary>
    /// <remarks>The nearest handler above a region serves it. <c>_REG</c> tells the firmware when service begins and ends.</remarks>
    /// <exception cref="ArgumentException">The kernel serves the space itself, or it needs an <see cref="IBusHandler"/>.</exception>
    /// <exception cref="InvalidOperationException">This node already has a handler for the space.</exception>
    public IDisposable ServeRegions(RegionSpace space, IRegionHandler handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        if (space is RegionSpace.SystemMemory or RegionSpace.SystemIO or RegionSpace.PciConfig)
        {
            throw new ArgumentException($"The kernel serves {space} regions itself.", nameof(space));
        }

        if (RegionHandlers.CarriesMessages(space))
        {
            throw new ArgumentException($"{space} regions carry messages. Use {nameof(ServeBus)}.", nameof(space));
        }

        return RegionService.Start(_space, Node.Target, space, handler, bus: null);
    }

    /// <summary>
    /// Like <see cref="ServeRegions"/>, for the spaces whose fields carry messages: SMBus, IPMI, GPIO, serial buses,
    /// the platform runtime and functional fixed hardware.
    /// </summary>
    /// <exception cref="ArgumentException">The space is not one of those.</exception>
    /// <exception cref="InvalidOperationException">This node already has a handler for the space.</exception>
    public IDisposable ServeBus(RegionSpace space, IBusHandler handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        if (!RegionHandlers.CarriesMessages(space))
        {
            throw new ArgumentException($"{space} regions carry no messages. Use {nameof(ServeRegions)}.", nameof(space));
        }

        return RegionService.Start(_space, Node.Target, space, registers: null, handler);
    }

    /// <summary>Its absolute path, such as <c>\_SB_.PCI0</c>.</summary>
    public override string ToString() => Node.ToString();

    internal static AcpiNode Of(AcpiNamespace space, NamespaceNode node) =>
        node.PublicFace ?? node.KeepPublicFace(new AcpiNode(space, node));

    private AcpiNode? Wrap(NamespaceNode? node) => node is null ? null : Of(_space, node);

    private AcpiNode[] Wrap(IEnumerable<NamespaceNode> nodes) => [.. nodes.Select(node => Of(_space, node))];
}
