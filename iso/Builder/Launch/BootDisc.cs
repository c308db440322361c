namespace CosmosKernel.Builder.Launch;

/// <summary>A machine boots a copy of the ISO, so that a build can replace the original while it runs.</summary>
internal static class BootDisc
{
    private const int MostCopies = 8;

    /// <summary>Returns the settings with the copy in place of the ISO.</summary>
    public static MachineSettings CopyInto(string stateDirectory, MachineSettings machine)
    {
        string draft = Path.Combine(Directory.CreateDirectory(stateDirectory).FullName, $"{Environment.ProcessId}.new");
        try
        {
            File.Copy(machine.Iso, draft, overwrite: true);
            return machine with { Iso = Place(draft, stateDirectory, Path.GetFileName(machine.Iso)) };
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Windows cannot replace the copy of a machine that runs beside this one on other disks, so there may be several.</summary>
    private static string Place(string draft, string stateDirectory, string name)
    {
        for (int number = 1; ; number++)
        {
            string folder = number == 1 ? stateDirectory : Path.Combine(stateDirectory, $"{number}");
            string copy = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
            try
            {
                File.Move(draft, copy, overwrite: true);
                return copy;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && number < MostCopies)
            {
                // It is in use.
            }
        }
    }
}
