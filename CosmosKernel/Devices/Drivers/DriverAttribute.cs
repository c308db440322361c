namespace CosmosKernel.Devices;

/// <summary>Has the build link a <see cref="Driver"/> into the kernel, which starts it at boot.</summary>
/// <param name="name">What <c>pci</c>, <c>irq</c>, <c>ports</c> and the log call it.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class DriverAttribute(string name) : Attribute
{
    /// <summary>The driver's name.</summary>
    public string Name => name;
}
