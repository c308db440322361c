namespace CosmosKernel.Acpi;

/// <summary>What keeps faulty firmware from exhausting the stack, the memory or the user's patience.</summary>
internal static class AmlLimits
{
    /// <summary>Open blocks, operators and calls, over all running methods. They fit a stack of 1 MB.</summary>
    public const int Nesting = 1024;

    public const int CallDepth = 256;

    /// <summary>Packages within packages, and references to references.</summary>
    public const int DataDepth = 256;

    public const int PathLength = 255;

    /// <summary>The bytes of a buffer, a string or a field.</summary>
    public const int BufferLength = 1 << 20;

    public const int PackageLength = 1 << 16;

    public const int TableLength = 16 << 20;

    /// <summary>The bytes that one evaluation or table may allocate, garbage included.</summary>
    public const long Allocation = 256 << 20;

    /// <summary>After this many errors the rest of a table is taken for rubbish.</summary>
    public const int ErrorsPerTable = 10_000;

    /// <summary>How often a table's own code may run out of time before the rest of the table is given up.</summary>
    public const int TimeoutsPerTable = 3;

    /// <summary>For one evaluation, with all its loops and waits.</summary>
    public static TimeSpan Time => TimeSpan.FromSeconds(30);

    /// <summary>A longer Sleep or Stall is cut to this.</summary>
    public static TimeSpan Delay => TimeSpan.FromSeconds(2);
}
