using CosmosKernel.Builder.Launch.Sessions;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Launch;

/// <summary>One machine on VirtualBox's list, as VBoxManage shows it.</summary>
internal sealed class VirtualBoxMachine(HostProgram vboxManage, string name) : IPowerSwitch
{
    public string Name => name;

    /// <summary>A machine that has just gone off still holds its session, and until it lets go nothing can be changed.</summary>
    public bool IsOn => Describe() is { } settings && (settings.ContainsKey("SessionName") || !IsStopped(settings));

    /// <summary>Its settings and its state, or null if VirtualBox knows no such machine.</summary>
    public Dictionary<string, string>? Describe()
    {
        Dictionary<string, string> settings = [];
        foreach ((string key, string value) in DescribeInOrder())
        {
            settings[key] = value;
        }

        // Not by the exit code: VBoxManage fails halfway through a machine whose state changes meanwhile.
        return settings.ContainsKey("UUID") ? settings : null;
    }

    /// <summary>A key may come more than once, as each card numbers its forwarding rules from 0.</summary>
    public IEnumerable<(string Key, string Value)> DescribeInOrder()
    {
        ToolResult answer = vboxManage.TryRun("showvminfo", name, "--machinereadable");
        foreach (string line in answer.Output.Split('\n'))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value])
            {
                yield return (key.Trim('"'), value.Trim('"'));
            }
        }
    }

    public bool PressButton()
    {
        if (Describe()?.GetValueOrDefault("VMState") == "paused")
        {
            vboxManage.TryRun("controlvm", name, "resume");
        }

        return vboxManage.TryRun("controlvm", name, "acpipowerbutton").Succeeded;
    }

    /// <summary>It fails for a machine that has just gone off, which is as good.</summary>
    public void PullPlug() => vboxManage.TryRun("controlvm", name, "poweroff");

    /// <summary>Leaves it switched off and without a saved state, which would resume the old kernel.</summary>
    public void SwitchOff(Session session)
    {
        session.End(this, $"{name} in VirtualBox");
        if (Describe()?.GetValueOrDefault("VMState") is "saved" or "aborted-saved")
        {
            Console.Error.WriteLine($"Discarding the saved state of {name}, which holds an earlier kernel.");
            vboxManage.Run("discardstate", name);
        }
    }

    private static bool IsStopped(Dictionary<string, string> settings) =>
        settings.GetValueOrDefault("VMState") is "poweroff" or "aborted" or "saved" or "aborted-saved" or "teleported";
}
