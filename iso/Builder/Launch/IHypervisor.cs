using CosmosKernel.Builder.Launch.Sessions;

namespace CosmosKernel.Builder.Launch;

internal interface IHypervisor
{
    /// <summary>The value of <c>--vm</c> that selects it.</summary>
    string Name { get; }

    HostProgram Program { get; }

    /// <summary>Whether it has a stub for GDB.</summary>
    bool CanDebug => false;

    /// <summary>Says what it cannot do of the network that the options ask for, if anything.</summary>
    string? RefuseNetwork(MachineSettings machine) => null;

    /// <summary>Boots the machine, stays until it is off, and returns the exit code of the launch.</summary>
    /// <param name="machine">What to boot.</param>
    /// <param name="stateDirectory">A folder, made on demand, for this hypervisor's configuration, logs and copy of the ISO.</param>
    /// <param name="session">The launch.</param>
    int Run(MachineSettings machine, string stateDirectory, Session session);
}
