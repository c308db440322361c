namespace CosmosKernel.Builder.Launch;

/// <summary>The files that a build leaves beside the ISO, for opening with a double click.</summary>
internal static class ReadyMachines
{
    public static void Write(string iso, string projectDirectory)
    {
        var machine = new MachineSettings(iso) { Disks = [DataDisk.DefaultPath(projectDirectory)] };
        Appliance.Write(Path.ChangeExtension(iso, ".ova"), machine);

        // Once it exists, the .vmx is a machine whose settings belong to its user.
        string vmx = Path.ChangeExtension(iso, ".vmx");
        DataDisk.EnsureExists(machine.Disks[0]);
        if (!File.Exists(vmx))
        {
            new VmxFile(vmx).Write(machine, serialPipe: null);
        }

        // One that exists is not even read: a running machine may have locked it.
        if (!File.Exists(VmdkDescriptor.PathBeside(machine.Disks[0])))
        {
            VmdkDescriptor.EnsureBeside(machine.Disks[0]);
        }
    }
}
