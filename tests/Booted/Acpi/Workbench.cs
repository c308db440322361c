using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Booted.Acpi;

/// <summary>A folder with a formatted disk, and room for tables.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("cosmos-");
    private int _tables;

    public Workbench() => DataDisk.EnsureExists(Disk);

    public string Disk => Path.Combine(_folder.FullName, "disk0.img");

    /// <summary>QEMU's arguments that add a table to the firmware's.</summary>
    public string[] Table(byte[] table)
    {
        string file = Path.Combine(_folder.FullName, $"table{_tables++}.aml");
        File.WriteAllBytes(file, table);
        return ["-acpitable", $"file={Qemu.Escape(file)}"];
    }

    /// <summary>A file of the disk, as mtools reads it.</summary>
    public string Read(string file) => Tool.Run("mtype", ["-i", Disk, $"::{file}"]).Output.Trim();

    public void Dispose() => _folder.Delete(recursive: true);
}
