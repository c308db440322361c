using System.Diagnostics;
using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>A new data disk like the one that <c>dotnet run</c> attaches, deleted with this object.</summary>
internal sealed class ScratchDisk : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("cosmos-");

    public ScratchDisk() => DataDisk.EnsureExists(Path);

    public string Path => System.IO.Path.Combine(_folder.FullName, "disk0.img");

    /// <summary>Puts files in <c>/disk0/bin</c>, once.</summary>
    public void AddPrograms(params (string Name, byte[] Bytes)[] files)
    {
        string bin = _folder.CreateSubdirectory("bin").FullName;
        Array.ForEach(files, file => File.WriteAllBytes(System.IO.Path.Combine(bin, file.Name), file.Bytes));
        Run("mcopy", "-s", "-i", Path, bin, "::");
    }

    public void AssertClean() => Run("fsck.fat", "-n", Path);

    public void Dispose() => _folder.Delete(recursive: true);

    private static void Run(string tool, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true });
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{tool} failed:\n{output}");
    }
}
