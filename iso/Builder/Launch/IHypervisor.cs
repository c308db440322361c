namespace CosmosKernel.Builder.Launch;

internal interface IHypervisor
{
    /// <summary>The value of <c>--vm</c> that selects it.</summary>
    string Name { get; }

    HostProgram Program { get; }

    /// <summary>Boots the machine and returns the exit code of the launch.</summary>
    /// <param name="machine">What to boot.</param>
    /// <param name="stateDirectory">A folder, made on demand, for this hypervisor's configuration and logs.</param>
    int Run(MachineSettings machine, string stateDirectory);
}
