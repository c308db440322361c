namespace CosmosKernel.Tests.Host.Storage;

/// <summary>The contents of a volume by path. A directory has null.</summary>
internal sealed class Snapshot() : SortedDictionary<string, byte[]>(StringComparer.Ordinal)
{
    public static bool Same(byte[] left, byte[] right) => left is null || right is null ? left == right : left.AsSpan().SequenceEqual(right);

    public Snapshot Copy()
    {
        var copy = new Snapshot();
        foreach ((string path, byte[] bytes) in this)
        {
            copy[path] = bytes;
        }

        return copy;
    }

    public bool Has(string path, byte[] bytes) => TryGetValue(path, out byte[] found) && Same(found, bytes);

    public void AssertSameAs(Snapshot actual)
    {
        Assert.Equal(Keys.ToArray(), actual.Keys.ToArray());
        Assert.Empty(this.Where(file => !actual.Has(file.Key, file.Value)).Select(file => file.Key));
    }
}
