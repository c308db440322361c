using System.Security.Cryptography;
using System.Text;

namespace CosmosKernel.Builder.Launch.Sessions;

/// <summary>
/// One launch's hold on a disk or a machine, as a locked file that the system frees however its holder ends. Two files may lie beside it:
/// the request of a later launch that wants its turn, and the identity of the holder's emulator, which may survive the holder.
/// </summary>
internal sealed class Claim : IDisposable
{
    private const int NameBytes = 8;

    private readonly string _path;
    private FileStream? _lock;

    /// <param name="folder">Holds the claims of a project.</param>
    /// <param name="subject">The full path of what is claimed.</param>
    public Claim(string folder, string subject)
    {
        Directory.CreateDirectory(folder);
        string spelling = OperatingSystem.IsLinux() ? subject : subject.ToUpperInvariant();
        _path = Path.Combine(folder, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(spelling)), 0, NameBytes));
    }

    public bool IsWanted => _lock is not null && File.Exists(RequestFile);

    /// <summary>The emulator of a holder that was killed, if there was one.</summary>
    public string? AbandonedEmulator => File.Exists(EmulatorFile) ? File.ReadAllText(EmulatorFile) : null;

    private string RequestFile => _path + ".wanted";

    private string EmulatorFile => _path + ".emulator";

    /// <summary>Takes the claim, or else asks its holder to give it up.</summary>
    public bool TryTake()
    {
        FileStream taken;
        try
        {
            taken = new FileStream(_path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(_path))
        {
            File.Open(RequestFile, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
            return false;
        }

        File.Delete(RequestFile);
        _lock = taken;
        return true;
    }

    public void NoteEmulator(string identity) => File.WriteAllText(EmulatorFile, identity);

    public void Dispose()
    {
        if (_lock is not null && File.Exists(EmulatorFile))
        {
            File.Delete(EmulatorFile);
        }

        _lock?.Dispose();
    }
}
