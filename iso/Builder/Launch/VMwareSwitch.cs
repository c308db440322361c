using CosmosKernel.Builder.Launch.Sessions;

namespace CosmosKernel.Builder.Launch;

/// <summary>The power of one VMware machine, through vmrun.</summary>
internal sealed class VMwareSwitch(HostProgram vmrun, string product, string vmx) : IPowerSwitch
{
    /// <summary>A soft stop may wait for ever for VMware Tools, which the guest does not have.</summary>
    private static readonly TimeSpan SoftStopLimit = TimeSpan.FromSeconds(3);

    public bool IsOn => vmrun.TryRun("-T", product, "list").Output.Split('\n').Any(IsThisMachine);

    public bool PressButton() => vmrun.TryRun(Task.Delay(SoftStopLimit), "-T", product, "stop", vmx, "soft").Succeeded;

    /// <summary>It fails for a machine that has just gone off, which is as good.</summary>
    public void PullPlug() => vmrun.TryRun("-T", product, "stop", vmx, "hard");

    /// <summary>What is left of a path in any code page that vmrun may print it in.</summary>
    private static string AsciiPart(string path) => string.Concat(path.Where(character => char.IsAscii(character) && character != '?'));

    private bool IsThisMachine(string line) => AsciiPart(line.Trim()).Equals(AsciiPart(vmx), StringComparison.OrdinalIgnoreCase);
}
