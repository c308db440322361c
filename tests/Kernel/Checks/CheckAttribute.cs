namespace CosmosKernel.Tests.Kernel.Checks;

/// <summary>Marks a public static method, void or Task, that runs inside the kernel and passes by returning.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class CheckAttribute : Attribute
{
    public int Cpus { get; set; }

    public int MemoryMB { get; set; }

    /// <summary>Further arguments for QEMU, separated by spaces.</summary>
    public string Qemu { get; set; }

    /// <summary>Makes it pass only by a panic whose report contains this text and the name of the check.</summary>
    public string Panics { get; set; }
}
