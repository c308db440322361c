using System.Text;
using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>One source of interrupts since boot. Drivers that share a line have the same counts.</summary>
public sealed class InterruptUsage
{
    internal InterruptUsage(InterruptStatistics source)
    {
        Name = Encoding.UTF8.GetString(source.Name.Text);
        Counts = ((ReadOnlySpan<long>)source.Counts)[..Environment.ProcessorCount].ToArray();
    }

    /// <summary>Its driver, or its purpose, as the shell's <c>irq</c> names it.</summary>
    public string Name { get; }

    /// <summary>How many each CPU has taken.</summary>
    public IReadOnlyList<long> Counts { get; }
}
