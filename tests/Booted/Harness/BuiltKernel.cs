namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>A kernel project of the checkout, built from the packages once for a class of tests.</summary>
public abstract class BuiltKernel : IDisposable
{
    private readonly UserFolder _user = new();

    protected BuiltKernel(string folder) => Iso = _user.BuildCopyOf(folder);

    public string Iso { get; }

    public string BlankDisk(int megabytes)
    {
        using FileStream disk = File.Create(_user.PathOf(Path.GetRandomFileName()));
        disk.SetLength((long)megabytes << 20);
        return disk.Name;
    }

    public void Dispose()
    {
        _user.Dispose();
        GC.SuppressFinalize(this);
    }
}
