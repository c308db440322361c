using CosmosKernel.Tests.Booted.Harness;

[assembly: AssemblyFixture(typeof(SharedMachines))]
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>Keeps machines running between tests. One that a test leaves anywhere but at its prompt is booted afresh for the next.</summary>
public sealed class SharedMachines : IDisposable
{
    private const int MostKept = 4;

    /// <summary>The most recently used is last.</summary>
    private static readonly List<Machine> Running = [];

    /// <summary>Returns a machine at its prompt. The caller does not dispose it.</summary>
    internal static Machine Get(MachineSpec spec = null)
    {
        spec ??= new MachineSpec();

        Discard(machine => !machine.IsAtPrompt || (IsAlwaysBusy(machine) && !machine.Spec.IsSameAs(spec)));
        Machine found = Running.Find(machine => machine.Spec.IsSameAs(spec)) ?? Machine.Boot(spec);
        Running.Remove(found);
        Running.Add(found);
        Discard(machine => Running.IndexOf(machine) < Running.Count - MostKept);
        return found;
    }

    /// <summary>Frees the host's processors for a build.</summary>
    internal static void DiscardBusy() => Discard(IsAlwaysBusy);

    public void Dispose() => Discard(_ => true);

    // Even an idle Bochs is busy on the host.
    private static bool IsAlwaysBusy(Machine machine) => machine.Spec.Emulator == Emulator.Bochs;

    private static void Discard(Predicate<Machine> unwanted)
    {
        foreach (Machine machine in Running.FindAll(unwanted))
        {
            Running.Remove(machine);
            machine.Dispose();
        }
    }
}
