using System.Security.Cryptography;
using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Booted.Storage;

/// <summary>Tests with disk images of their own.</summary>
public abstract class DiskTest : IDisposable
{
    private readonly DirectoryInfo _folder;

    protected DiskTest()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The judges are Unix tools.");
        _folder = Directory.CreateTempSubdirectory("cosmos-");
    }

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static byte[] Noise(int length)
    {
        byte[] bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        return bytes;
    }

    protected static string Sum(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>For QEMU's <c>blkdebug</c>: each read or write that touches the sector fails, or only the first.</summary>
    protected static string ErrorRule(string access, long sector, bool once = false) => $"""
        [inject-error]
        event = "{access}_aio"
        iotype = "{access}"
        errno = "5"
        sector = "{sector}"
        once = "{(once ? "on" : "off")}"

        """;

    protected string NewPath() => Path.Combine(_folder.FullName, Path.GetRandomFileName());

    /// <summary>Blank, or partitioned by a script for sfdisk.</summary>
    protected string NewImage(int megabytes, string partitions = null)
    {
        string path = NewPath();
        using (FileStream image = File.Create(path))
        {
            image.SetLength((long)megabytes << 20);
        }

        if (partitions is not null)
        {
            Tool.Run("sfdisk", ["--no-reread", "--no-tell-kernel", path], partitions, mustSucceed: true);
        }

        return path;
    }

    private protected TestVolume NewVolume(int megabytes, int bits) =>
        new TestVolume(NewImage(megabytes), 0, megabytes).Format(bits, "PLAIN");
}
