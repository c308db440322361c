using CosmosKernel.Builder.Launch.Sessions;

namespace CosmosKernel.Builder.Launch;

/// <summary>A hypervisor whose one machine for the project can run without the launcher, be saved, and have snapshots.</summary>
internal interface IMachineManager : IHypervisor
{
    /// <summary>Makes the disks safe for another hypervisor to write: ends the project's machine if it uses them, or refuses.</summary>
    void Release(MachineSettings machine, string stateDirectory, Session session);
}
