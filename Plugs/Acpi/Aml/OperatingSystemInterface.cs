using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>What the system tells firmware about itself. Firmware is tested against Windows, so it answers as Windows does.</summary>
internal static class OperatingSystemInterface
{
    public const string Name = "Microsoft Windows NT";
    public const ulong Revision = 2;

    private const string Windows = "Windows ";

    private static readonly string[] WindowsVersions =
    [
        "2000", "2001", "2001 SP1", "2001.1", "2001 SP2", "2001.1 SP1", "2006", "2006.1", "2006 SP1", "2006 SP2",
        "2009", "2012", "2013", "2015", "2016", "2017", "2017.2", "2018", "2018.2", "2019", "2020", "2021", "2022",
    ];

    /// <summary>The answer to _OSI.</summary>
    public static bool Supports(AmlValue feature)
    {
        if (feature.Object is not AmlString { Text: string name })
        {
            throw new AcpiException(AmlError.OperandType, $"_OSI takes a string, but got {feature.Type}");
        }

        return name == "Extended Address Space Descriptor"
            || (name.StartsWith(Windows, StringComparison.Ordinal) && WindowsVersions.Contains(name[Windows.Length..]));
    }
}
