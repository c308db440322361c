namespace CosmosKernel.Devices;

/// <summary>In a kernel's own project, keeps a driver out of the image: <c>[assembly: WithoutDriver("nvme")]</c>.</summary>
/// <param name="name">The name in the driver's <see cref="DriverAttribute"/>.</param>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class WithoutDriverAttribute(string name) : Attribute
{
    /// <summary>The driver's name.</summary>
    public string Name => name;
}
