using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi;

/// <summary>
/// A machine's ACPI: its tables, and the namespace that their code has built. Start from <see cref="Root"/>,
/// <see cref="Find"/> or <see cref="FindDevices"/>, and go on with the <see cref="AcpiNode"/>.
/// </summary>
/// <remarks>
/// Any thread may call any member. One thread runs AML at a time, and the others wait their turn.
/// Faulty firmware gives an <see cref="AcpiException"/>, and leaves the namespace usable.
/// </remarks>
public sealed class AcpiFirmware
{
    private readonly AcpiNamespace _space;

    internal AcpiFirmware(AcpiNamespace space)
    {
        _space = space;
        Tables = [.. space.Tables];
    }

    /// <summary>The tables that the firmware lists, and the DSDT.</summary>
    public IReadOnlyList<AcpiTable> Tables { get; }

    /// <summary>The top of the namespace, whose path is a backslash.</summary>
    public AcpiNode Root => AcpiNode.Of(_space, _space.Root);

    /// <summary>The object at a path such as <c>\_SB.PCI0</c>, or null. See <see cref="NameString.Parse"/> for the syntax.</summary>
    /// <exception cref="FormatException">The text is not a path.</exception>
    public AcpiNode? Find(string path) => Root.Find(NameString.Parse(path));

    /// <summary>
    /// The present devices that have one of the ids, such as <c>PNP0501</c>, in either case.
    /// A device whose methods fail is left out, with a line in the kernel's log.
    /// </summary>
    public IReadOnlyList<AcpiNode> FindDevices(params IEnumerable<string> ids)
    {
        ArgumentNullException.ThrowIfNull(ids);
        return [.. _space.FindDevices([.. ids]).Select(device => AcpiNode.Of(_space, device))];
    }
}
