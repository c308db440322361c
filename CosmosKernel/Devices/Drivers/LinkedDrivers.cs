using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>The drivers that are marked with <see cref="DriverAttribute"/>. The builder knows these members by name.</summary>
internal static unsafe class LinkedDrivers
{
    private static readonly List<Driver> Created = [];

    /// <summary>In the order in which they are asked. It is filled before a second thread looks.</summary>
    public static IReadOnlyList<Driver> All => Created;

    /// <summary>The builder replaces this body with a call of <see cref="Add"/> for each driver.</summary>
    public static void AddAll() => throw new InvalidOperationException("The build has not listed the kernel's drivers.");

    public static void Add(string name, delegate*<Driver> create)
    {
        try
        {
            Driver driver = create();
            driver.Name = name;
            Created.Add(driver);
        }
        catch (Exception error)
        {
            KernelLog.Write($"{name}: left out: {error.Message}");
        }
    }
}
