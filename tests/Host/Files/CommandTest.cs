using CosmosKernel.Shell;
using CosmosKernel.Tests.Host.Shell;

namespace CosmosKernel.Tests.Host.Files;

/// <summary>Commands in a folder of this computer.</summary>
public abstract class CommandTest : IDisposable
{
    protected CommandTest(params Command[] commands)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The shell's paths start with a slash.");
        Shell = new TestShell(commands);
    }

    internal TestShell Shell { get; }

    /// <summary>Every file with its text, and every directory with a slash.</summary>
    protected string Tree => string.Join(' ', Directory.GetFileSystemEntries(Shell.Folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        .Select(path => path[(Shell.Folder.Length + 1)..] + (File.Exists(path) ? $"={File.ReadAllText(path)}" : "/")));

    public void Dispose()
    {
        Shell.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void Expect(string line, string output, int status = 0)
    {
        Assert.Equal(output, Shell.Run(line));
        Assert.Equal(status, Shell.Status);
    }
}
